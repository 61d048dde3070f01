/** What the names of the columns say about their part in the table. */

const IDENTIFIER_NAME = /(^|[\s_.-])(id|uu?id)$|^id[\s_.-]|^(index|idx|row[\s_.]?(names?|number)?|#|no\.|nr\.?)$/i;
const CAMEL_CASE_IDENTIFIER = /[a-z](Id|ID)$/;
/** What a first column is called when it says which thing each row is. */
const THING =
  /^#?(entrez|ncbi|gene|entrez[\s_.]?gene|probe(set)?|transcript|protein|feature|otu|asv|taxon|tax|accession|sample|specimen|subject|patient|participant|respondent|customer|account|order|invoice|ean|barcode|sku|case|obs(ervation)?|record|item|well|name|symbol|no|id)s?[\s_.]?(id|name|symbol|no\.?|nr|number)?$/i;
const CODE_NAME = /(code|zip|phone|ticket|[\s_.](no|nr)\.?)$/i;
/** A column that runs 1, 2, 3 under one of these names is measured all the same. */
const MEASURED_IN_STEPS =
  /(^|[\s_.])(time|t|x|year|month|week|day|hour|minute|second|age|dose|depth|distance|size|level|rank|score|grade|cycle|step|epoch|k)s?($|[\s_.(])/i;

const CHROMOSOME = /^#?(chr|chrom|chromosome([_ ]name)?|seqnames?|contig|scaffold)$/i;
const POSITION = /^((chrom|gene|tx)[_ .]?)?(start|end|stop|pos|position)([_ ]position)?$/i;
const ABOUT_GENES =
  /^(strand|width|((gene|transcript|effective|eff|exon)[_ .]?)?length|(percentage_gene_)?gc([_ .]?content)?|entrez([_ .]?gene)?([_ .]?id)?|(gene[_ .]?)?(bio)?type|description)$/i;
const GENES = /^#?(gene|ensgene|ensembl|entrez|transcript|probe|symbol|target_id|peak)/i;

export function isIdentifierName(name: string): boolean {
  return IDENTIFIER_NAME.test(name) || CAMEL_CASE_IDENTIFIER.test(name);
}

export const namesThings = (name: string) => THING.test(name);
export const isCodeName = (name: string) => CODE_NAME.test(name);
export const isMeasuredInSteps = (name: string) => MEASURED_IN_STEPS.test(name);

/**
 * Which columns place or size a gene, in a count matrix such as featureCounts writes. They stand before the samples.
 * A trip has a start, an end and a length too, so a chromosome or a column of genes must be there.
 */
export function geneAnnotations(names: readonly string[]): Set<number> {
  const leading = names.slice(0, 12);
  const placed = leading.some((name) => CHROMOSOME.test(name)) && leading.some((name) => POSITION.test(name));
  if (!placed && !GENES.test(names[0] ?? '')) return new Set();
  const isAnnotation = (name: string) => CHROMOSOME.test(name) || POSITION.test(name) || ABOUT_GENES.test(name);
  const found = [...leading.keys()].filter((at) => isAnnotation(names[at]) && (placed || at > 0));
  return new Set(names.length - (found.at(-1) ?? 0) > 2 ? found : []);
}
