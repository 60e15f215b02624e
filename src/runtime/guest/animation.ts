/** Animation frames that come only while the output is in view. */
export class Animation {
  #waiting: FrameRequestCallback[] = [];
  #visible = false;
  #frame?: number;

  request(callback: FrameRequestCallback): void {
    this.#waiting.push(callback);
    this.#schedule();
  }

  setVisible(visible: boolean): void {
    this.#visible = visible;
    this.#schedule();
  }

  #schedule(): void {
    if (this.#visible && this.#waiting.length > 0) {
      this.#frame ??= requestAnimationFrame(timestamp => {
        this.#frame = undefined;
        this.#waiting.splice(0).forEach(callback => callback(timestamp));
      });
    }
  }
}
