export const FILE_STYLES = `
.westerly-file-drop { display: flex; flex-direction: column; }
.westerly-stack > .westerly-file-drop:has(> .westerly-progress:not([hidden]), .westerly-notices > *) { width: 272px; }
.westerly-file-drop > .westerly-heading { justify-content: center; padding-inline-end: 10px; }
.westerly-file-drop > .westerly-heading > span { flex: 0 1 auto; color: inherit; }
.westerly-progress { display: grid; grid-template-columns: minmax(0, 1fr) auto; align-items: center; gap: 2px 8px; }
.westerly-progress, .westerly-notices > * { padding: 6px 8px; border-top: 1px solid var(--w-line); }
.westerly-progress > span { overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }
.westerly-progress > progress { width: 100%; height: 10px; accent-color: var(--w-accent); }
.westerly-progress > button { grid-area: 1 / 2 / 3; }
.westerly-notices { font-size: 12px; overflow-wrap: anywhere; }
.westerly-notices > * { display: flex; align-items: flex-start; gap: 4px; padding-block: 2px; padding-inline-end: 2px; }
.westerly-notices > * > :first-child { flex: 1; min-width: 0; padding: calc(var(--w-size) / 2 - 11px) 0; }
.westerly-notices .westerly-icon-button { height: calc(var(--w-size) - 4px); color: var(--w-quiet); }
.westerly-notices summary { color: light-dark(#8a4b00, #ffc266); cursor: pointer; }
.westerly-notices ul { max-height: 120px; overflow-y: auto; color: var(--w-quiet); }
.westerly-notices li { margin-top: 4px; }
.westerly-notices .westerly-failure { color: var(--w-danger); }
.westerly-question { width: 420px; padding: 16px; overflow-wrap: anywhere; }
.westerly-question::backdrop { background: #0008; }
.westerly-question :is(form, label) { display: grid; gap: 12px; }
.westerly-question label { gap: 4px; }
.westerly-question div { display: flex; flex-wrap: wrap; justify-content: flex-end; gap: 6px; }
.westerly-dock > .westerly.westerly-drop-cover {
  inset: 8px;
  z-index: 2;
  display: grid;
  place-items: center;
  border: 2px dashed var(--w-accent);
  border-radius: var(--w-radius);
  background: color-mix(in srgb, var(--w-accent) 18%, transparent);
  pointer-events: none;
}
.westerly-drop-cover > span { padding: 12px 20px; font-size: 18px; font-weight: 600; }
@container (width < 560px) or (height < 400px) {
  .westerly-stack > .westerly-file-drop > .westerly-heading { padding: 0 calc(var(--w-size) / 2 - 8px); }
  .westerly-stack > .westerly-file-drop > .westerly-heading > span { display: none; }
}
`;
