export { EditHistory, type EditHistoryOptions, type EditStep } from './history.js';
