export * from '../../neighbours/spanning-tree.ts';
