import { CATALOG, GROUPS, type SceneEntry } from './catalog.ts';
import { byId, CLOSE_ICON, element, icon, iconButton } from './dom.ts';

const dialog = byId('gallery') as HTMLDialogElement;

function thumbnail({ thumbnail: src }: SceneEntry): HTMLElement {
  return src
    ? element('img', { className: 'thumbnail', src, alt: '' })
    : element('span', { className: 'thumbnail' });
}

function cardFor(entry: SceneEntry, isCurrent: boolean): HTMLElement {
  return element(
    'a',
    {
      href: `#${entry.id}`,
      ariaCurrent: isCurrent ? 'page' : null,
      autofocus: isCurrent,
      onclick: () => dialog.close(),
    },
    thumbnail(entry),
    element('strong', {}, entry.title),
    element('span', {}, entry.hint.split(/(?<=\.) /)[0]),
  );
}

function openGallery(current: SceneEntry): void {
  const groups = Object.entries(GROUPS).flatMap(([group, heading]) => {
    const entries = CATALOG.filter((entry) => entry.group === group);
    if (entries.length === 0) return [];
    const cards = entries.map((entry) => cardFor(entry, entry === current));
    const section = element(
      'section',
      {},
      element('h3', {}, heading),
      element('div', { className: 'cards' }, ...cards),
    );
    section.style.setProperty('--cards', `${entries.length}`);
    return section;
  });
  dialog.replaceChildren(
    element(
      'div',
      { className: 'panel-head' },
      element('h2', {}, 'Scenes'),
      iconButton('Close the gallery', CLOSE_ICON, () => dialog.close()),
    ),
    element('div', { className: 'groups' }, ...groups),
  );
  dialog.showModal();
}

// Made once, so that they keep the focus from scene to scene.
const previous = element(
  'a',
  { className: 'icon-button', ariaLabel: 'Previous scene' },
  icon('M10 3L5 8l5 5'),
);
const next = element('a', { className: 'icon-button', ariaLabel: 'Next scene' }, icon('M6 3l5 5-5 5'));
const browse = element('button', { className: 'browse', ariaHasPopup: 'dialog' });
byId('scenes').append(browse, previous, next);

// Only a click on the backdrop has the dialog itself as its target.
dialog.onclick = ({ target }) => void (target === dialog && dialog.close());
dialog.onclose = () => void (dialog.open || dialog.replaceChildren());

/** The way to the gallery, and to the scenes on either side of this one. */
export function showSceneLinks(current: SceneEntry): void {
  const neighbour = (step: number): SceneEntry =>
    CATALOG[(CATALOG.indexOf(current) + step + CATALOG.length) % CATALOG.length];
  for (const [link, { id, title }] of [
    [previous, neighbour(-1)],
    [next, neighbour(1)],
  ] as const)
    Object.assign(link, { href: `#${id}`, title });
  browse.replaceChildren(
    ...[1, 2, 3].map(neighbour).map(thumbnail),
    element('span', {}, `All ${CATALOG.length} scenes`),
  );
  browse.onclick = () => openGallery(current);
}
