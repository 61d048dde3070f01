export * from '../../neighbours/kd-tree.ts';
