/** Recognises a table that has its samples in the columns, as count matrices and array data do. */
import { cellText, type Column, type Table } from '../data/table.ts';
import { counted } from '../text.ts';
import { quote } from './findings.ts';
import { measurements, namingColumn } from './transpose.ts';

const FEWEST_SAMPLES = 3;
const FEWEST_ROWS = 10;
const NAMES_EXAMINED = 500;

/** Accessions of genes, transcripts, proteins, probes and taxa. */
const FEATURE_ID =
  /^(ENS[A-Z]*[GTP]\d{6}|[NX][MRP]_\d|ILMN_\d|A_\d+_P\d|cg\d{8}|\w+_at$|AT[1-5]G\d{5}|FBgn\d|WBGene\d|Y[A-P][LR]\d{3}[WC]|LOC\d|[a-z]{3}-(miR|let)-|[OPQ]\d[A-Z\d]{3}\d($|[-;])|(gene|probe|transcript|protein|peak|z?otu|asv)[ _.-]?\d)/i;
const FEATURE_HEADING =
  /^#?(gene|ensgene|ensembl|entrez|probe|transcript|protein|metabolite|otu|asv|taxon|feature|id_ref$|hgnc|mgi)/i;
/** Nearly every list of gene symbols has some of these. */
const COMMON_GENES =
  /^(A1BG|A2M|AAAS|AACS|ACTB|B2M|GAPDH|TP53|TRP53|MYC|EGFR|CD4|CD8A|BRCA1|XKR4|SOX17|TSPAN6|DPM1|DDX11L1|WASH7P)$/i;
const SAMPLE_ID =
  /^([SED]R[RXS]\d{5}|GSM\d{3}|SAM[NED]\w?\d{5}|TCGA-|GTEX-|(sample|patient|subject|donor)[ _.-]?\d)|\.(bam|sam|cel)$/i;
/** The columns of a table of results, which has genes in its rows too, but no samples. */
const STATISTIC = /^(log2?[_ .]?f(c|old)|p[_ .]?(val|adj)|adj[_ .]p|fdr$|q[_ .]?val|basemean|aveexpr)/i;

const mostly = <Item>(items: readonly Item[], test: (item: Item) => boolean) =>
  items.filter(test).length > items.length * 0.7;

function rowsAreGenes(naming: Column, rowCount: number): string | undefined {
  const names = Array.from({ length: Math.min(rowCount, NAMES_EXAMINED) }, (_, row) => cellText(naming, row) ?? '');
  const accessions = mostly(names, (name) => FEATURE_ID.test(name));
  if (accessions || names.filter((name) => COMMON_GENES.test(name)).length > 1) {
    return `the rows are named like genes or other features, such as ${quote(names[0])}`;
  }
  return FEATURE_HEADING.test(naming.name) ? `the rows are named by ${quote(naming.name)}` : undefined;
}

function columnsAreSamples(columns: readonly Column[]): string | undefined {
  if (mostly(columns, ({ name }) => SAMPLE_ID.test(name))) {
    return `the columns are named like samples, such as ${quote(columns[0].name)}`;
  }
  const groups = Object.keys(columns[0].notes ?? {}).find((title) => {
    const count = new Set(columns.map(({ notes }) => notes?.[title])).size;
    return title !== 'unit' && title !== 'description' && count > 1 && count <= columns.length / 2;
  });
  return groups && `${quote(groups)} puts the columns in groups`;
}

/** Why the samples seem to be the columns, as a sentence. Null if they do not. */
export function samplesAreColumns(table: Table): string | null {
  const { rowCount } = table;
  const naming = namingColumn(table);
  if (!naming || rowCount < FEWEST_ROWS) return null;
  const columns = measurements(table, naming);
  if (columns.length < FEWEST_SAMPLES || columns.some(({ name }) => STATISTIC.test(name))) return null;
  const [genes, samples] = [rowsAreGenes(naming, rowCount), columnsAreSamples(columns)];
  // A survey's questions come in groups too, so groups need many more rows than a gene's name does.
  const grouped = samples !== undefined && !samples.startsWith('the columns');
  if (!genes && (!samples || (grouped && rowCount < 1000))) return null;
  const reasons = [genes, samples].filter(Boolean).join(', and ');
  return `The samples seem to be the ${counted(columns.length, 'column')} of numbers: ${reasons}.`;
}
