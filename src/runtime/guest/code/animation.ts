/** Animation frames that come only while the output is in view. */
export class Animation {
  #waiting: FrameRequestCallback[] = [];
  #visible = false;
  #scheduled = false;

  request(callback: FrameRequestCallback): void {
    this.#waiting.push(callback);
    this.#schedule();
  }

  setVisible(visible: boolean): void {
    this.#visible = visible;
    this.#schedule();
  }

  #schedule(): void {
    if (this.#visible && this.#waiting.length > 0 && !this.#scheduled) {
      this.#scheduled = true;
      requestAnimationFrame(timestamp => {
        this.#scheduled = false;
        this.#waiting.splice(0).forEach(callback => callback(timestamp));
      });
    }
  }
}
