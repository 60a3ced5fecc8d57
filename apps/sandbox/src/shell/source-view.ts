import type { SceneEntry } from './catalog.ts';
import { byId, CLOSE_ICON, element, iconButton } from './dom.ts';

const KEYWORDS =
  'as async await class const else export extends for from function if import let new of private protected readonly return set get super this throw type void';
const TOKENS = {
  comment: /\/\/.*|\/\*[^]*?\*\//,
  string: /'(?:\\.|[^'\\\n])*'|"(?:\\.|[^"\\\n])*"|`(?:\\.|[^`\\])*`/,
  keyword: new RegExp(String.raw`(?<![.\w])(?:${KEYWORDS.replaceAll(' ', '|')})\b(?!:)`),
  value: /\b(?:\d[\d_.]*(?:e-?\d+)?|true|false|undefined|NaN)\b/,
  type: /\b[A-Z][a-z]\w*/,
};
const ANY_TOKEN = new RegExp(
  Object.values(TOKENS)
    .map(({ source }) => `(${source})`)
    .join('|'),
);

/** The source, character for character, with its tokens in coloured spans. */
function highlight(source: string): (Node | string)[] {
  // Splitting gives the plain text, then one slot for each kind of token, and so on.
  const slots = ['', ...Object.keys(TOKENS)];
  return source.split(ANY_TOKEN).flatMap((text, index): (Node | string)[] => {
    const kind = slots[index % slots.length];
    return text ? [kind ? element('span', { className: `token-${kind}` }, text) : text] : [];
  });
}

function copyButton(code: HTMLElement): HTMLElement {
  const button = element('button', { ariaLive: 'polite' }, 'Copy');
  button.onclick = async () => {
    try {
      await navigator.clipboard.writeText(code.textContent);
      button.textContent = 'Copied';
    } catch {
      // Pages that are not served securely have no clipboard.
      getSelection()?.selectAllChildren(code);
      button.textContent = 'Selected: press Ctrl+C';
    }
  };
  button.onblur = () => (button.textContent = 'Copy');
  return button;
}

const [panel, toggle] = [byId('source'), byId('source-toggle')];
let open = matchMedia('(min-width: 1600px)').matches;

/** Puts a scene's own file in the code panel. On a wide screen the panel starts open. */
export function showSource(entry: SceneEntry): void {
  const setOpen = (wanted: boolean): void => {
    open = wanted;
    showSource(entry);
    (panel.querySelector('pre') ?? toggle).focus();
  };
  toggle.onclick = () => setOpen(!open);
  panel.onkeydown = ({ key }) => void (key === 'Escape' && setOpen(false));
  toggle.ariaExpanded = `${open}`;
  panel.hidden = !open;
  if (!open) return panel.replaceChildren();
  const code = element('code', {}, ...highlight(entry.source));
  panel.replaceChildren(
    element(
      'div',
      { className: 'panel-head' },
      element('h2', {}, `scenes/${entry.id}.ts`),
      copyButton(code),
      iconButton('Close the code', CLOSE_ICON, () => setOpen(false)),
    ),
    element('pre', { tabIndex: 0 }, code),
  );
}
