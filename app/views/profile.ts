export { rankTraits } from '../explanation/traits.ts';
