export * from '../../neighbours/dendrogram.ts';
