export const TABLE_STYLES = `
.westerly-attribute-table {
  --w-row: calc(var(--w-size) - 6px);
  position: relative;
  display: grid;
  grid-template: auto minmax(0, 1fr) / minmax(0, auto) 1fr;
  height: 240px;
  max-height: calc(var(--w-size) + 18px + (var(--w-count, 0) + 1) * var(--w-row));
  overflow: hidden;
}
.westerly-stack > .westerly-attribute-table { align-self: stretch; height: clamp(150px, 33cqh, 320px); }
.westerly-stack[data-dock*='-'] > .westerly-attribute-table:not(.westerly-folded) { width: 460px; }
.westerly.westerly-attribute-table.westerly-folded { display: block; align-self: auto; height: auto; max-height: none; }
.westerly-attribute-table > .westerly-heading { align-self: center; }
.westerly-attribute-table[data-edge=bottom] > .westerly-heading > :last-child { scale: 1 -1; }
.westerly-table-body { display: contents; }
.westerly-table-tools { display: flex; align-items: center; justify-content: flex-end; gap: 2px; padding: 2px; }
.westerly-table-tools > [role=status] { flex: 1; padding: 0 6px; white-space: nowrap; }
.westerly-table-tools > input { width: 180px; min-width: 72px; }
.westerly-grid {
  grid-column: 1 / -1;
  overflow: auto;
  border-top: 1px solid var(--w-line);
  overflow-anchor: none;
  overscroll-behavior: contain;
  font-variant-numeric: tabular-nums;
  user-select: none;
}
.westerly-grid > * { min-width: var(--w-width); }
.westerly-grid-body { position: relative; overflow: clip; }
.westerly-grid [role=row] {
  display: grid;
  grid-template-columns: var(--w-columns);
  width: 100%;
  height: var(--w-row);
  border-bottom: 1px solid var(--w-hover);
  background: var(--w-background);
  line-height: calc(var(--w-row) - 1px);
}
.westerly-grid > .westerly-grid-head { position: sticky; top: 0; z-index: 2; border-color: var(--w-line); }
.westerly-grid-body > [role=row] { position: absolute; cursor: pointer; }
.westerly-grid [role=row] > * {
  padding: 0 1.2ch;
  overflow: hidden;
  text-overflow: ellipsis;
  white-space: nowrap;
}
.westerly-grid [role=row] > :first-child { position: sticky; left: 0; background: inherit; color: var(--w-quiet); }
.westerly-grid :is(.westerly-numeric, [role=rowheader]) { text-align: end; }
.westerly-grid [role=row] > [role=columnheader] { padding: 0; }
.westerly-grid-head button {
  display: flex;
  align-items: center;
  gap: 2px;
  width: 100%;
  height: 100%;
  min-height: 0;
  padding: 0 1.2ch;
  border: 0;
  border-radius: 0;
  font-weight: 600;
}
.westerly-grid-head :is(.westerly-numeric, :first-child) > button { flex-direction: row-reverse; }
.westerly-grid-head span { overflow: hidden; text-overflow: ellipsis; }
.westerly-grid-head .westerly-icon { display: none; width: 12px; color: var(--w-accent); }
.westerly-grid-head [aria-sort] .westerly-icon { display: block; }
.westerly-grid-head [aria-sort=descending] .westerly-icon { scale: 1 -1; }
@media (hover: hover) {
  .westerly-grid-body > [role=row]:hover { background: var(--w-hover); }
}
.westerly-grid .westerly-grid-body > [aria-selected=true] {
  background: color-mix(in srgb, var(--w-accent) 20%, var(--w-background));
}
.westerly-grid [role=row][aria-selected=true] > :first-child { box-shadow: inset 3px 0 var(--w-accent); color: inherit; }
.westerly-grid:focus-visible .westerly-active { z-index: 1; outline: 2px solid var(--w-accent); outline-offset: -2px; }
.westerly-grid:focus-visible .westerly-active > :first-child { background: none; }
@media (forced-colors: active) {
  .westerly-grid [aria-selected=true] { outline: 2px dotted; outline-offset: -2px; }
}
`;
