export const TOOLBAR_STYLES = `
.westerly-edit-toolbar { display: flex; flex-direction: column; align-items: flex-start; gap: 6px; }
.westerly-stack[data-dock$=right] > .westerly-edit-toolbar { align-items: flex-end; }
.westerly-stack[data-dock^=bottom] > .westerly-edit-toolbar { flex-direction: column-reverse; }
.westerly-dock .westerly.westerly-edit-toolbar { pointer-events: none; }
.westerly-edit-toolbar :where(.westerly-tools, .westerly-menu, button) { pointer-events: auto; }
.westerly-tools { display: flex; flex-wrap: wrap; gap: 1px; padding: 2px; }
.westerly .westerly-tools > .westerly-icon-button { flex: 1 1 28px; max-width: var(--w-size); }
.westerly-tools .westerly-icon { width: 18px; height: 18px; stroke-width: 1.35; }
.westerly-tools > hr { align-self: stretch; margin: 6px 2px; border: 0; border-left: 1px solid var(--w-line); }
.westerly-opener { position: relative; }
.westerly-opener::after {
  position: absolute;
  right: 3px;
  bottom: 3px;
  border: 2px solid;
  border-color: transparent currentColor currentColor transparent;
  opacity: 0.6;
  content: '';
}
.westerly .westerly-opener[aria-expanded=true] { background: var(--w-hover); }
.westerly .westerly-opener.westerly-in-use { background: var(--w-accent); color: var(--w-on-accent); }
.westerly-menu { inset: auto; max-width: 100vw; margin: 0; padding: 4px; color: inherit; }
.westerly-menu:popover-open { display: grid; }
.westerly-menu:has(> p) { grid-template-columns: auto auto; }
.westerly-menu > p { grid-column: 1 / -1; padding: 6px 8px 2px; font-size: 11px; font-weight: 600; }
.westerly-menu > :is(button, label) {
  display: flex;
  align-items: center;
  gap: 8px;
  min-height: calc(var(--w-size) - 2px);
  padding: 0 12px 0 8px;
  border: 0;
  white-space: nowrap;
  cursor: pointer;
}
.westerly-menu input { margin: 0; }
.westerly-hints {
  display: flex;
  flex-wrap: wrap;
  align-items: center;
  gap: 4px 6px;
  max-width: min(100%, 10 * var(--w-size) + 27px);
  padding: 5px 8px;
  font-size: 12px;
}
.westerly-hints > [role=status] { flex: auto; }
.westerly-hints button { min-height: calc(var(--w-size) - 8px); }
.westerly-hints .westerly-main-button { border-color: transparent; background: var(--w-accent); color: var(--w-on-accent); }
.westerly-gestures { display: flex; flex-wrap: wrap; gap: 3px 10px; width: 100%; font-size: 11px; }
.westerly-gestures kbd {
  margin-inline-end: 4px;
  padding: 1px 4px;
  border-radius: 4px;
  background: var(--w-hover);
  color: var(--w-text);
  font: inherit;
}
@container (width < 560px) or (height < 400px) {
  .westerly-tools > hr, .westerly-hints.westerly-idle { display: none; }
  .westerly-tools { gap: 0; }
}
`;
