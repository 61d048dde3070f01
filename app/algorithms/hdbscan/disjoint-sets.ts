export * from '../../neighbours/disjoint-sets.ts';
