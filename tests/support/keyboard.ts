/** Trusted key presses, sent to whatever has the focus. */
import { commands } from 'vitest/browser';
import { needAbility } from './engine.ts';

function send(type, key, { keys = [], autoRepeat = false } = {}) {
  if (autoRepeat) needAbility('key repeat');
  return commands.sendInput([{ device: 'key', type, key, keys, repeat: autoRepeat }]);
}

export const keyboard = {
  down: (key, options?) => send('down', key, options),
  up: (key, options?) => send('up', key, options),
  /** `keys` lists the modifiers held, as for the mouse. */
  async press(key, { times = 1, ...options } = {}) {
    for (let i = 0; i < times; i++) {
      await keyboard.down(key, options);
      await keyboard.up(key, options);
    }
  },
};
