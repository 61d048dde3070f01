/** Decides each column's name, type and conventions from its profile, and says what it decided where that was close. */
import { sum } from '../../data/sum.ts';
import { quote, quoteSome, type Findings } from '../findings.ts';
import { chosenTypes, uniqueNames, type ChosenType, type Reading } from '../reading.ts';
import { Conventions } from './conventions.ts';
import type { DateOrder } from './dates.ts';
import type { Declaration, Layout } from './layout.ts';
import { geneAnnotations, isCodeName, isIdentifierName, isPostcodeName } from './names.ts';
import type { DecimalMark } from './numerals.ts';
import type { Profile } from './profile.ts';

export interface Plan {
  /** Its place in a row. */
  readonly cell: number;
  readonly name: string;
  readonly kind: 'numeric' | 'date' | 'text';
  /** By the user, or by the model that the rows are for. */
  readonly chosen: Exclude<ChosenType, 'description'> | undefined;
  /** By the format. */
  readonly declared: Declaration['type'];
  readonly part: Declaration['part'];
  /** Whether it is the first of several, where the names of the rows stand. */
  readonly leads: boolean;
  /** Whether its name, or its lack of one, says that it names the rows. */
  readonly namedLikeIdentifier: boolean;
  /** Numbers that R or pandas wrote as row names, which they are even where they repeat. */
  readonly isIndex: boolean;
  readonly mark: DecimalMark;
  readonly order: DateOrder;
  /** The unit that its numbers may have. */
  readonly unit: string;
  readonly profile: Profile;
}

interface Candidate extends Pick<Plan, 'cell' | 'name' | 'chosen' | 'declared' | 'part' | 'namedLikeIdentifier'> {
  readonly profile: Profile;
  /** An unnamed first column beside named ones, which is how R and pandas write row names. */
  readonly corner: boolean;
}

/** What pandas calls row names that it wrote earlier. */
const UNNAMED = 'Unnamed: 0';

/** The unit that most numbers have, if there is one, and how many numbers that leaves. */
function usualUnit({ units, numbers }: Profile): { unit: string; count: number } {
  if (!units) return { unit: '', count: numbers.most };
  const withUnits = sum([...units.values()]);
  const [unit, count] = [...units].reduce((best, entry) => (entry[1] > best[1] ? entry : best));
  const bare = Math.max(0, numbers.most - withUnits);
  return count >= bare ? { unit, count: count + bare } : { unit: '', count: bare };
}

/** The limits among its numbers that are labels, as in 1, 2, >2, or in <30, >30, NO. */
function limitsAsLabels({ below, above, count, known, fractional }: Profile): number {
  if (count === below + above) return above > 0 || known > count ? count : 0;
  return fractional || above <= known / 10 ? 0 : above + below;
}

/** Whether numbers that a sheet stores as text are meant as text. Amounts such as 1.5 often are not. */
function isTextInSheet({ stored, count, fractional, paddedPlaces, places, units, below }: Profile): boolean {
  return (
    stored === 0 && count > 0 && !units && below === 0 && places < Infinity && (!fractional || paddedPlaces > places)
  );
}

function kindOf(candidate: Candidate, storesNumbers: boolean, findings: Findings): Plan['kind'] {
  const { name, profile, declared, chosen = declared, part, corner, namedLikeIdentifier } = candidate;
  if (chosen) return chosen === 'numeric' || chosen === 'date' ? chosen : 'text';
  const { known, dates, code, fractional, firstText } = profile;
  if (known === 0) return profile.hasWordMarker && !profile.isAccounting ? 'text' : 'numeric';
  const labels = limitsAsLabels(profile);
  const numbers = usualUnit(profile).count - labels;
  const kind = dates.most > numbers ? 'date' : 'numeric';
  const values = Math.max(numbers, dates.most);
  const strays = known - values;
  if ((corner && !fractional) || part === 'identifier' || (part === 'description' && strays > 0)) return 'text';
  if (strays > 0 && (namedLikeIdentifier || (isCodeName(name) && !fractional))) return 'text';
  const orNumbers = `If it is measured, set its type (--type ${quote(`${name}=numeric`)}).`;
  if (code && kind === 'numeric' && (namedLikeIdentifier || !fractional)) {
    if (!namedLikeIdentifier && !part)
      findings.warn(`Recognised ${quote(name)} as codes, such as ${code.text}. ${orNumbers}`);
    return 'text';
  }
  if (storesNumbers && strays === 0 && isTextInSheet(profile)) {
    if (!namedLikeIdentifier) findings.warn(`The workbook stores the numbers of ${quote(name)} as text. ${orNumbers}`);
    return 'text';
  }
  // A few texts among values are faults to report. Many, among whole numbers, are labels such as 1, 2, 3+.
  if (values > strays && labels === 0 && (fractional || strays <= Math.max(2, known / 10))) return kind;
  if (values * 3 >= known) {
    const example = firstText ? ` (line ${firstText.line} has ${quote(firstText.text)})` : '';
    findings.warn(
      `Column ${quote(name)} mixes ${kind === 'date' ? 'dates' : 'numbers'} with other spellings${example}, so it was ` +
        `read as text. If that is wrong, set its type (--type ${quote(`${name}=${kind}`)}).`,
    );
  }
  return 'text';
}

type Wishes = Pick<Reading, 'settings' | 'expected'>;

function candidatesOf(
  layout: Layout,
  profiles: readonly Profile[],
  { settings, expected = [] }: Wishes,
  findings: Findings,
) {
  const isUsed = (cell: number) => layout.names[cell] !== '' || profiles[cell].known > 0 || profiles[cell].hasMarker;
  const cells = [...layout.names.keys()].filter(isUsed);
  const isCorner = (index: number) =>
    index === 0 && layout.headerLine > 0 && ['', UNNAMED].includes(layout.names[cells[0]]) && cells.length > 1;
  const given = cells.map((cell, index) => layout.names[cell] || (isCorner(index) ? 'row' : `column${index + 1}`));
  const unnamed = given.filter((_, index) => layout.names[cells[index]] === '' && !isCorner(index));
  if (layout.headerLine > 0 && unnamed.length > 0) findings.warn(`The header has no name for ${quoteSome(unnamed)}.`);
  const names = uniqueNames(given, (message) => findings.warn(message));
  const known = new Map(expected.map(({ name, type }) => [name, type === 'relational' ? undefined : type]));
  const annotations = geneAnnotations(names, profiles[cells[0]]?.firstText?.text);
  return chosenTypes(names, settings).map((wish, index): Candidate => {
    const [cell, name, corner] = [cells[index], names[index], isCorner(index)];
    const { type: declared, part: given } = layout.declarations[cell] ?? {};
    const chosen = wish === 'description' ? undefined : (wish ?? known.get(name));
    const isPostcode = isPostcodeName(name) && profiles[cell].count > 0;
    const recognised = given ?? (annotations.has(index) || isPostcode ? 'description' : undefined);
    const part = wish === 'description' ? wish : chosen ? undefined : recognised;
    const namedLikeIdentifier = corner || isIdentifierName(name);
    return { cell, name, chosen, declared, part, corner, namedLikeIdentifier, profile: profiles[cell] };
  });
}

function noteNumbers(columns: readonly Candidate[], findings: Findings): void {
  const note = (describe: (profile: Profile) => string | false, message: (list: string) => string) => {
    const found = columns.filter(({ profile }) => describe(profile));
    if (found.length > 0)
      findings.warn(message(quoteSome(found.map(({ name, profile }) => `${name}: ${describe(profile)}`))));
  };
  note(
    (profile) => usualUnit(profile).unit,
    (list) => `Recognised numbers, and read them without their units (${list}).`,
  );
  note(
    ({ below, known }) => below > 0 && `${below} of ${known}`,
    (list) => `Values below a detection limit count as half of that limit (${list}).`,
  );
  note(
    ({ above, known }) => above > 0 && `${above} of ${known}`,
    (list) => `Values above a limit count as that limit (${list}).`,
  );
}

/** The settings hold the separator, found or given. */
export function planColumns(layout: Layout, profiles: readonly Profile[], wishes: Wishes, findings: Findings) {
  const candidates = candidatesOf(layout, profiles, wishes, findings);
  const storesNumbers = profiles.some(({ stored }) => stored > 0);
  const kinds = candidates.map((candidate) => kindOf(candidate, storesNumbers, findings));
  const ofKind = (kind: Plan['kind']) => candidates.filter((_, index) => kinds[index] === kind);
  const profilesOf = (kind: Plan['kind']) => ofKind(kind).map(({ profile }) => profile);
  const conventions = new Conventions(profilesOf('numeric'), profilesOf('date'), wishes.settings, findings);
  noteNumbers(ofKind('numeric'), findings);
  const plans = candidates.map(({ corner, ...candidate }, index): Plan => {
    const { name, profile, part } = candidate;
    const kind = kinds[index];
    const mark = kind === 'numeric' ? conventions.markOf(name, profile.numbers) : '.';
    const order = kind === 'date' ? conventions.orderOf(name, profile.dates) : 'dmy';
    const isIndex = part === 'identifier' || (corner && profile.numbers.most === profile.known);
    // R calls the row names that it wrote earlier X.
    const leads = (index === 0 || (index === 1 && name === 'X' && candidates[0].corner)) && candidates.length > 2;
    return { ...candidate, kind, leads, isIndex, mark, order, unit: usualUnit(profile).unit };
  });
  const { mark, order } = conventions;
  return { plans, detected: { ...(mark && { decimal: mark }), ...(order && { dateOrder: order }) } };
}
