/** Takes the files that are dropped on any of the targets. `onOver` is told whether some are being held over one. */
export function acceptDrops(
  targets: readonly Element[],
  onOver: (isOver: boolean) => void,
  onDrop: (transfer: DataTransfer) => void,
  signal: AbortSignal,
): void {
  const listen = (type: string, action: (event: DragEvent, transfer: DataTransfer) => void): void => {
    const listener = (event: Event): void => {
      const transfer = (event as DragEvent).dataTransfer;
      // One target may lie within another, and the first to hear of a drop has dealt with it.
      if (transfer?.types.includes('Files') && !event.defaultPrevented) action(event as DragEvent, transfer);
    };
    for (const target of targets) target.addEventListener(type, listener, { signal });
  };
  for (const type of ['dragenter', 'dragover']) {
    listen(type, (event, transfer) => {
      event.preventDefault();
      transfer.dropEffect = 'copy';
      onOver(true);
    });
  }
  listen('dragleave', ({ relatedTarget }) =>
    onOver(targets.some((target) => target.contains(relatedTarget as Node))),
  );
  listen('drop', (event, transfer) => {
    event.preventDefault();
    onOver(false);
    onDrop(transfer);
  });
}
