export const POPUP_STYLES = `
.westerly-popup {
  position: relative;
  border: 1px solid var(--w-line);
  border-radius: var(--w-radius);
  background: var(--w-background);
  overflow-wrap: anywhere;
}
.westerly-dock > .westerly-popup {
  top: 0;
  left: 0;
  z-index: 2;
  width: max-content;
  min-width: 100px;
  max-width: min(300px, 100% - 12px);
  box-shadow: var(--w-shadow);
}
.westerly-dock > .westerly-popup::after {
  position: absolute;
  top: 100%;
  left: var(--w-tip);
  box-sizing: border-box;
  width: 12px;
  height: 12px;
  border: solid var(--w-line);
  border-width: 0 1px 1px 0;
  background: inherit;
  clip-path: polygon(100% 0, 100% 100%, 0 100%);
  content: '';
  rotate: 45deg;
  translate: -50% -50%;
}
.westerly-dock > .westerly-popup[data-side=below]::after { top: 0; rotate: 225deg; }
.westerly-stack > .westerly-popup { width: 260px; box-shadow: var(--w-shadow); }
.westerly-popup-body { overflow: auto; border-radius: inherit; }
.westerly-dock .westerly-popup-body { max-height: min(320px, var(--w-room, 40cqh)); }
.westerly-popup-body > div { padding: 7px 12px 9px; }
.westerly-popup-title { margin-bottom: 4px; font-weight: 600; }
.westerly-popup-title:empty { display: none; }
.westerly-popup-title, .westerly-popup-title:empty + * { padding-right: calc(var(--w-size) - 12px); }
.westerly-popup > .westerly-icon-button { position: absolute; top: 0; right: 0; background: none; color: var(--w-quiet); }
.westerly-popup-content > p { white-space: pre-line; }
.westerly-popup-content > dl { display: grid; grid-template-columns: fit-content(150px) minmax(40px, 1fr); gap: 2px 12px; }
.westerly-popup-content > dl > dt { color: var(--w-quiet); }
`;
