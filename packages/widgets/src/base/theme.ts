/**
 * The rules that all controls share. Users set the `--westerly-` variables, and controls read the `--w-` ones.
 * Each selector weighs one class: more than a page's rules for bare elements, and no more than a control's own.
 */
export const THEME_STYLES = `
.westerly {
  color-scheme: var(--westerly-color-scheme, light dark);
  --w-background: var(--westerly-background, light-dark(#ffffff, #151c28));
  --w-text: var(--westerly-text, light-dark(#1a2332, #e6ecf5));
  --w-quiet: var(--westerly-quiet, light-dark(#55637a, #9fb0c7));
  --w-line: var(--westerly-line, light-dark(#d5dbe5, #313e53));
  --w-accent: var(--westerly-accent, light-dark(#0b63ce, #6cb2ff));
  --w-on-accent: var(--westerly-on-accent, light-dark(#ffffff, #0b1320));
  --w-danger: var(--westerly-danger, light-dark(#c0262d, #ff8f8a));
  --w-hover: color-mix(in srgb, var(--w-text) 8%, var(--w-background));
  --w-radius: var(--westerly-radius, 8px);
  --w-size: var(--westerly-button-size, 32px);
  --w-shadow: var(--westerly-shadow, 0 1px 4px #0004);
  box-sizing: border-box;
  color: var(--w-text);
  font: var(--westerly-font, 13px/1.4 system-ui, sans-serif);
  text-align: start;
}
@media (pointer: coarse) {
  .westerly { --w-size: var(--westerly-button-size, 40px); }
}
.westerly :where(button, input, select, textarea, label, p, h2, h3, ul, ol, li, dl, dt, dd, table, th, td) {
  all: revert;
}
.westerly :where(*) {
  box-sizing: border-box;
  scrollbar-width: thin;
}
.westerly :where(p, h2, h3, ul, ol, dl, dd) { margin: 0; padding: 0; font: inherit; }
.westerly :where(ul, ol) { list-style: none; }
.westerly[hidden], .westerly [hidden] { display: none !important; }
.westerly :where(button, input, select, textarea) {
  color: inherit;
  font: inherit;
  accent-color: var(--w-accent);
}
.westerly :where(button, select, textarea, input:not([type=checkbox], [type=radio], [type=range])) {
  min-width: 0;
  min-height: calc(var(--w-size) - 4px);
  padding: 2px 8px;
  border: 1px solid var(--w-line);
  border-radius: calc(var(--w-radius) - 2px);
  background: var(--w-background);
}
.westerly :where(button) { cursor: pointer; touch-action: manipulation; }
.westerly :where(input)::placeholder { color: var(--w-quiet); opacity: 1; }
.westerly .westerly-icon-button {
  display: inline-grid;
  flex: none;
  place-items: center;
  width: var(--w-size);
  height: var(--w-size);
  padding: 0;
  border: 0;
}
@media (hover: hover) {
  .westerly :where(button:enabled:hover) { background: var(--w-hover); }
}
.westerly :where(button[aria-pressed=true]) { background: var(--w-accent); color: var(--w-on-accent); }
.westerly :where(:disabled, [aria-disabled=true]) { opacity: 0.4; cursor: default; }
.westerly :where(:focus-visible), .westerly:where(:focus-visible) {
  outline: 2px solid var(--w-accent);
  outline-offset: -2px;
}
.westerly :where(input:is([type=checkbox], [type=radio], [type=range]):focus-visible) { outline-offset: 1px; }
.westerly :where([aria-pressed=true]:focus-visible) { outline-color: var(--w-on-accent); outline-offset: -4px; }
.westerly-panel {
  overflow: auto;
  border: 1px solid var(--w-line);
  border-radius: var(--w-radius);
  background: var(--w-background);
  box-shadow: var(--w-shadow);
  scrollbar-width: thin;
}
.westerly-icon {
  flex: none;
  width: 16px;
  height: 16px;
  fill: none;
  stroke: currentColor;
  stroke-width: 1.5;
  stroke-linecap: round;
  stroke-linejoin: round;
}
.westerly .westerly-quiet { color: var(--w-quiet); }
.westerly .westerly-unseen {
  position: absolute;
  width: 1px;
  height: 1px;
  overflow: hidden;
  clip-path: inset(50%);
  white-space: nowrap;
}
.westerly .westerly-heading {
  display: flex;
  flex: none;
  align-items: center;
  gap: 8px;
  width: 100%;
  height: var(--w-size);
  padding: 0 calc(var(--w-size) / 2 - 8px);
  border: 0;
  font-weight: 600;
  white-space: nowrap;
}
.westerly-heading > span { flex: 1; overflow: hidden; text-align: start; text-overflow: ellipsis; }
.westerly-heading > :last-child { color: var(--w-quiet); }
.westerly-heading[aria-expanded=false] > :not(:first-child) { display: none; }
.westerly.westerly-panel.westerly-folded { flex: none; width: fit-content; min-width: 0; padding: 0; }
`;
