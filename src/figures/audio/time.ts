/** A time such as `1:05`, `1:02:05` or, with `decimals`, `0:01.25`. */
export function formatTime(seconds: number, decimals = 0): string {
  const scale = 10 ** decimals;
  // The nudge keeps 0.3, which is stored as 0.2999…, from showing as 0.2.
  const units = Math.floor(seconds * scale + 1e-6);
  const whole = Math.floor(units / scale);
  const two = (value: number) => String(value % 60).padStart(2, '0');
  const minutes = Math.floor(whole / 60);
  const start = minutes < 60 ? minutes : `${Math.floor(minutes / 60)}:${two(minutes)}`;
  const fraction = decimals > 0 ? `.${String(units % scale).padStart(decimals, '0')}` : '';
  return `${start}:${two(whole)}${fraction}`;
}

/** A time, as exactly as suits a sound of that `duration`. */
export function formatPosition(seconds: number, duration: number): string {
  return formatTime(seconds, duration < 1 ? 2 : duration < 60 ? 1 : 0);
}

/** Seconds that one skip covers. Five would jump over all of a short sound. */
export function skipLength(duration: number): number {
  return duration >= 10 ? 5 : duration >= 2 ? 1 : 0.1;
}
