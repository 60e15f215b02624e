/** VS Code reads the last two, which Chromium would fill in with the wrong sign. */
const MEMBERS = ['deltaMode', 'deltaX', 'deltaY', 'wheelDeltaX', 'wheelDeltaY'];

/** How far a wheel event turns, as plain numbers. */
export function wheelOf(event: object): WheelEventInit {
  return Object.fromEntries(
    MEMBERS.map(name => [name, Number(Reflect.get(Object(event), name)) || 0])
  );
}
