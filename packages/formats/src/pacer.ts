export { Pacer } from '@westerly/core/internal';
