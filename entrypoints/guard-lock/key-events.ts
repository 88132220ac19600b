/** Keys that carry no text, and must keep working in a locked field. */
export const MOVING_KEY = /^(Tab|Escape|Shift|Control|Alt|Meta|Arrow.*|F\d+)$/;
/** The events that carry what the user enters. */
export const ENTRY = /^(key(down|press|up)|beforeinput|textInput|paste|drop|composition(start|update|end))$/;
/** Those of them that begin to enter something. */
export const ATTEMPT = /^(keypress|beforeinput|paste|drop|compositionstart)$/;
