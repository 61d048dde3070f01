/** What the names of the columns say about their part in the table. */

const IDENTIFIER_NAME =
  /(^|[\s_.-])(id|uu?id)$|^id[\s_.-]|^(index|idx|row[\s_.]?(names?|number)?|#|no\.|nr\.?|unnamed: 0(\.\d)?|seqn|record|(user|cust|customer|subj|subject|sample|patient|order)id)$/i;
const CAMEL_CASE_IDENTIFIER = /[a-z](Id|ID)$/;
/** What a first column is called when it says which thing each row is. */
const THING =
  /^#?(entrez|ncbi|gene|entrez[\s_.]?gene|probe(set)?|transcript|protein|feature|otu|asv|taxon|tax|accession|sample|specimen|subject|patient|participant|respondent|customer|account|order|invoice|ean|barcode|sku|case|obs(ervation)?|record|item|well|name|symbol|no|id|card|imei|serial|tracking|employee|student|member|client|orf|locus|mirna|metabolite|compound|peptide|gen|gène|muestra|échantillon|基因|样本|遺伝子)s?[\s_.]?(id|name|symbol|no\.?|nr|number)?$/i;
/** "Customer number" and its like, in other languages. */
const NUMBER_OF_THING =
  /(nummer|[\p{L}-]nr\.?|[编編学番]号|번호)$|^(num[ée]ro (client|de (client|compte|commande))|n[°º] ?\p{L})/iu;
/** The first column of a matrix, in which a name may stand any number of times. */
const FEATURE = /^#?(gene|probe|transcript|protein|mirna)[\s_.]?(id|name|symbol)?$/i;
const POSTCODE = /^(plz|postleitzahl|(post(al)?|zip)[\s_.]?code|zip|code postal|c[óo]digo postal)$/i;
const CODE_NAME = /(code|zip|phone|ticket|[\s_.](no|nr)\.?)$/i;
/** A column that runs 1, 2, 3 under one of these names is measured all the same. */
const MEASURED_IN_STEPS =
  /(^|[\s_.])(time|t|x|year|month|week|day|hour|minute|second|age|dose|depth|distance|size|level|rank|score|grade|cycle|step|epoch|k|zeit|tag|woche|monat|jahr|stunde|temps|jour|mois|tiempo|d[ií]a|mes)s?($|[\s_.(])/i;

const CHROMOSOME = /^(chr|chrom|chromosome?(\/scaffold)?([_ ]name)?|seqnames?|contig|scaffold)$/i;
const POSITION = /^((chrom|gene|tx|transcript)[_ .]?)?(start|ende?|stop|pos|position)([_ ]position)?$/i;
const LENGTH = /^((gene|transcript|effective|eff|exon)[_ .]?)?(length|länge|longueur)([_ .]?bp)?$/i;
const ABOUT_GENES =
  /^(strand|width|copies|exon_?count|(percentage_gene_|gene % )?gc([_ .]?content)?|entrez([_ .]?gene)?([_ .]?id)?|(gene[_ .]?)?(bio)?type|description)$/i;
const GENES =
  /^(gen(es?)?(?![a-z])|gene(id|name|symbol)|ensgene|ensembl|entrez|transcript|probe[\s_.]?(set|id)|target_id|peak)/i;
const GENE_ACCESSION = /^(ENS[A-Z]*[GT]\d{4}|[NX][MR]_\d|AT[1-5]G\d{5}|FBgn\d|WBGene\d)/;
/** What mass spectrometers say of a peak or a protein, before its abundance in each sample. */
const MASS = /^((row|average|calc\.?) )?(m\/z|mz(med|min|max)?|mw|mol\. weight)$/i;
const ABOUT_PEAKS =
  /^((row|average) )?(rt(med|min|max)?|retention[ _]time|npeaks|aas|(unique )?peptides|psms|calc\. pi|coverage)$/i;

export function isIdentifierName(name: string): boolean {
  return IDENTIFIER_NAME.test(name) || CAMEL_CASE_IDENTIFIER.test(name);
}

export const namesThings = (name: string) => THING.test(name) || NUMBER_OF_THING.test(name);
export const namesFeatures = (name: string) => FEATURE.test(name);
export const isPostcodeName = (name: string) => POSTCODE.test(name);
export const isCodeName = (name: string) => CODE_NAME.test(name);
export const isMeasuredInSteps = (name: string) => MEASURED_IN_STEPS.test(name);

/**
 * Which columns place or size a gene, in a count matrix such as featureCounts writes. They stand before the samples.
 * A trip has a start, an end and a length too, so a chromosome or a column of genes must be there. `firstName` is the
 * first row's.
 */
export function geneAnnotations(names: readonly string[], firstName = ''): Set<number> {
  const bare = (name: string) => name.replace(/^[#' ]+|'$| ?[([][^()]*[)\]]$/g, '');
  const leading = names.slice(0, 12).map(bare);
  const has = (pattern: RegExp) => leading.some((name) => pattern.test(name));
  const placed = has(CHROMOSOME) && has(POSITION);
  const ofGenes =
    placed || has(/^eff(ective)?[_ .]?length$/i) || GENES.test(leading[0] ?? '') || GENE_ACCESSION.test(firstName);
  const patterns = [
    ...(ofGenes ? [CHROMOSOME, POSITION, LENGTH, ABOUT_GENES] : []),
    ...(/^(symbol|probe)$/i.test(leading[0] ?? '') && !has(/^(width|height|weight)$/i) ? [LENGTH] : []),
    ...(has(MASS) && has(ABOUT_PEAKS) ? [MASS, ABOUT_PEAKS] : []),
  ];
  const found = [...leading.keys()].filter((at) => (placed || at > 0) && patterns.some((one) => one.test(leading[at])));
  const last = names.length - 1;
  const trailing = ofGenes && last > 3 && LENGTH.test(bare(names[last])) ? [last] : [];
  const before = found.filter((at) => !trailing.includes(at));
  return new Set(last - (before.at(-1) ?? 0) >= (placed ? 1 : ofGenes ? 2 : 4) ? [...before, ...trailing] : []);
}
