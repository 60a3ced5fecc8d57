/** Trusted key presses, sent to whatever has the focus. */
import { commands } from 'vitest/browser';
import { modifierBits } from './input.ts';

const KEY_CODES = { Backspace: 8, Tab: 9, Enter: 13, Escape: 27, ' ': 32, Delete: 46 };

const send = (type, key, { keys, autoRepeat } = {}) =>
  commands.devtools('Input.dispatchKeyEvent', {
    type,
    key,
    autoRepeat,
    modifiers: modifierBits(keys),
    windowsVirtualKeyCode: KEY_CODES[key],
  });

export const keyboard = {
  down: (key, options?) => send('rawKeyDown', key, options),
  up: (key, options?) => send('keyUp', key, options),
  /** `keys` lists the modifiers held, as for the mouse. */
  async press(key, { times = 1, ...options } = {}) {
    for (let i = 0; i < times; i++) {
      await keyboard.down(key, options);
      await keyboard.up(key, options);
    }
  },
};
