/** A list that most often has one item, and is then that item: a million short arrays keep the collector busy. */
export type Few<Item extends object> = Item | readonly Item[];

export function toFew<Item extends object>(list: readonly Item[]): Few<Item> {
  return list.length === 1 ? list[0] : list;
}

export function toList<Item extends object>(few: Few<Item>): readonly Item[] {
  return Array.isArray(few) ? few : [few as Item];
}
