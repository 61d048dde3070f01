/** The papers that a methods paragraph cites, besides each algorithm's own. */

export const PAPERS = {
  bic: 'G. Schwarz (1978). Estimating the dimension of a model. The Annals of Statistics 6(2), 461–464.',
  chameleon:
    'G. Karypis, E.-H. Han and V. Kumar (1999). Chameleon: hierarchical clustering using dynamic modeling. Computer ' +
    '32(8), 68–75.',
  clutter:
    'S. Byers and A. E. Raftery (1998). Nearest-neighbor clutter removal for estimating features in spatial point ' +
    'processes. Journal of the American Statistical Association 93(442), 577–584.',
  gower:
    'J. C. Gower (1971). A general coefficient of similarity and some of its properties. Biometrics 27(4), 857–871.',
  icl:
    'C. Biernacki, G. Celeux and G. Govaert (2000). Assessing a mixture model for clustering with the integrated ' +
    'completed likelihood. IEEE Transactions on Pattern Analysis and Machine Intelligence 22(7), 719–725.',
  kmeansPlusPlus:
    'D. Arthur and S. Vassilvitskii (2007). k-means++: The advantages of careful seeding. Proceedings of the 18th ' +
    'ACM-SIAM Symposium on Discrete Algorithms, 1027–1035.',
  medianRatio:
    'S. Anders and W. Huber (2010). Differential expression analysis for sequence count data. Genome Biology 11, R106.',
  nearestRows:
    'O. Troyanskaya, M. Cantor, G. Sherlock, P. Brown, T. Hastie, R. Tibshirani, D. Botstein and R. B. Altman (2001). ' +
    'Missing value estimation methods for DNA microarrays. Bioinformatics 17(6), 520–525.',
  silhouette:
    'P. J. Rousseeuw (1987). Silhouettes: a graphical aid to the interpretation and validation of cluster analysis. ' +
    'Journal of Computational and Applied Mathematics 20, 53–65.',
  varimax:
    'H. F. Kaiser (1958). The varimax criterion for analytic rotation in factor analysis. Psychometrika 23(3), 187–200.',
  ward:
    'J. H. Ward (1963). Hierarchical grouping to optimize an objective function. Journal of the American Statistical ' +
    'Association 58(301), 236–244.',
  weka:
    'M. Hall, E. Frank, G. Holmes, B. Pfahringer, P. Reutemann and I. H. Witten (2009). The WEKA data mining software: ' +
    'an update. SIGKDD Explorations 11(1), 10–18.',
};

/** Notes the reference, and gives its short form, such as "Anders and Huber 2010". */
export type Cite = (citation: string) => string;

export function shortCitation(citation: string): string {
  const [, authors = citation, year = ''] = /^(.*?) \((\d{4})\)/.exec(citation) ?? [];
  const surnames = authors.split(/, | and /).map((author) => author.replace(/^(\p{Lu}\.[ -]?)+/u, ''));
  return `${surnames.length > 2 ? `${surnames[0]} et al.` : surnames.join(' and ')} ${year}`.trim();
}
