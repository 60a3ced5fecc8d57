/** As in styles/phone.css: the side bar is under the globe, which is too small to have anything over it. */
export const isPhone = (): boolean => matchMedia('(width < 700px)').matches;

export const isTouchScreen = (): boolean => matchMedia('(pointer: coarse)').matches;
