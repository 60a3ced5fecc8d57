/** Trusted key presses, sent to whatever has the focus. */
import { onTestFinished } from 'vitest';
import { commands } from 'vitest/browser';
import { needAbility } from './engine.ts';

const held = new Set();

function send(type, key, { keys = [], autoRepeat = false } = {}) {
  if (autoRepeat) needAbility('key repeat');
  if (type === 'down' && !held.has(key)) onTestFinished(() => (held.has(key) ? send('up', key) : undefined));
  if (type === 'down') held.add(key);
  else held.delete(key);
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
