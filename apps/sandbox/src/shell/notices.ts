import { byId, CLOSE_ICON, element, iconButton } from './dom.ts';

/** Shows a line over the globe. Progress, which ends in "…", gets a spinner; anything else can be dismissed. */
export function say(text: string): void {
  const [message, busy] = [byId('message'), text.endsWith('…')];
  message.classList.toggle('busy', busy);
  message.replaceChildren(...(text ? [text] : []));
  if (text && !busy) message.append(iconButton('Dismiss', CLOSE_ICON, () => say('')));
}

/** Hides a line, unless another has taken its place. */
export function unsay(text: string): void {
  if (byId('message').textContent === text) say('');
}

/** Covers a globe that cannot go on. Only a new page fetches a script that failed, so the remedy is to reload. */
export function showFailure(title: string, advice: string): void {
  say('');
  byId('failure').replaceChildren(
    element('h2', {}, title),
    element('p', {}, advice),
    element('button', { onclick: () => location.reload() }, 'Reload the page'),
  );
}

export function clearNotices(): void {
  say('');
  byId('failure').replaceChildren();
}
