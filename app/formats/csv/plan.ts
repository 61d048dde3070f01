/** Decides each column's name, type and conventions from its profile, and says what it decided where that was close. */
import { sum } from '../../data/sum.ts';
import { quote, quoteSome, type Findings } from '../findings.ts';
import { chosenTypes, uniqueNames, type ChosenType } from '../reading.ts';
import type { ImportSettings } from '../types.ts';
import type { DateOrder } from './dates.ts';
import type { Layout } from './layout.ts';
import type { DecimalMark } from './numerals.ts';
import type { Example, Profile, Votes } from './profile.ts';

export interface Plan {
  /** Its place in a row. */
  readonly cell: number;
  readonly name: string;
  readonly kind: 'numeric' | 'date' | 'text';
  readonly chosen: ChosenType | undefined;
  /** Whether its name, or its lack of one, says that it names the rows. */
  readonly namedLikeIdentifier: boolean;
  /** Numbers that R or pandas wrote as row names, which they are even where they repeat. */
  readonly isIndex: boolean;
  readonly mark: DecimalMark;
  readonly order: DateOrder;
  /** The unit that its numbers may have. */
  readonly unit: string;
}

interface Candidate extends Pick<Plan, 'cell' | 'name' | 'chosen' | 'namedLikeIdentifier'> {
  readonly profile: Profile;
  /** An unnamed first column beside named ones, which is how R and pandas write row names. */
  readonly corner: boolean;
}

const IDENTIFIER_NAME = /(^|[\s_.-])(id|uu?id)$|^id[\s_.-]|^(index|idx|row[\s_.]?(names?|number)?|#|no\.|nr\.?)$/i;
const CAMEL_CASE_IDENTIFIER = /[a-z](Id|ID)$/;
const CODE_NAME = /(code|zip|phone|ticket|[\s_.](no|nr)\.?)$/i;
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

function kindOf({ name, profile, chosen, corner, namedLikeIdentifier }: Candidate, findings: Findings): Plan['kind'] {
  if (chosen) return chosen === 'numeric' || chosen === 'date' ? chosen : 'text';
  const { known, dates, code, fractional, firstText } = profile;
  if (known === 0) return profile.hasWordMarker ? 'text' : 'numeric';
  const numbers = usualUnit(profile).count;
  const kind = dates.most > numbers ? 'date' : 'numeric';
  const values = Math.max(numbers, dates.most);
  const strays = known - values;
  if (corner && !fractional) return 'text';
  if (namedLikeIdentifier ? code || strays > 0 : CODE_NAME.test(name) && strays > 0 && !fractional) return 'text';
  // A few texts among values are faults to report. Many, among whole numbers, are labels such as 1, 2, 3+.
  if (values > strays && (fractional || strays <= Math.max(2, known / 10))) return kind;
  if (values * 3 >= known) {
    const example = firstText ? ` (line ${firstText.line} has ${quote(firstText.text)})` : '';
    findings.warn(
      `Column ${quote(name)} mixes ${kind === 'date' ? 'dates' : 'numbers'} with other spellings${example}, so it was ` +
        `read as text. If that is wrong, set its type (--type ${quote(`${name}=${kind}`)}).`,
    );
  }
  return 'text';
}

/** The convention that the columns agree on, among those that show one. */
function consensus<Convention extends string>(all: readonly Votes<Convention>[]): Convention | undefined {
  const winners = new Set(all.flatMap(({ winner }) => winner ?? []));
  return winners.size === 1 ? [...winners][0] : undefined;
}

const placeOf = (name: string, { line, text }: Example) => `${quote(text)} (line ${line}, column ${quote(name)})`;

/** Settles, for the whole file, the columns whose own cells leave a convention open. */
class Conventions {
  mark: DecimalMark | undefined;
  order: DateOrder | undefined;
  private readonly settings: ImportSettings;
  private readonly findings: Findings;
  private markExplained = false;

  constructor(numbers: readonly Profile[], dates: readonly Profile[], settings: ImportSettings, findings: Findings) {
    this.mark = settings.decimal ?? consensus(numbers.map((profile) => profile.numbers));
    this.order = settings.dateOrder ?? consensus(dates.map((profile) => profile.dates));
    this.settings = settings;
    this.findings = findings;
  }

  markOf(name: string, { winner, twofold }: Votes<DecimalMark>): DecimalMark {
    const { decimal, separator } = this.settings;
    const certain = decimal ?? winner;
    if (certain || !twofold) return certain ?? this.mark ?? '.';
    const written = twofold.text.includes(',') ? ',' : '.';
    const mark = this.mark ?? written;
    const place = placeOf(name, twofold);
    if (!this.mark && written === ',' && separator !== ';') {
      this.findings.ambiguous(
        'decimal',
        `${place} is ambiguous: the comma may be a decimal mark, or may separate thousands. ` +
          'Choose the decimal mark (--decimal comma or --decimal point).',
      );
    } else if (!this.markExplained && (mark !== written || (!this.mark && separator === ';'))) {
      this.markExplained = true;
      const reading = mark === written ? 'a decimal mark' : 'a thousands separator';
      this.findings.warn(`${place} was read with ${reading}. If that is wrong, choose the decimal mark (--decimal).`);
    }
    return mark;
  }

  orderOf(name: string, { winner, twofold }: Votes<'dmy' | 'mdy'>): DateOrder {
    const order = this.settings.dateOrder ?? winner ?? this.order;
    // Wherever dates are written with points, the day comes first.
    if (order || !twofold || /^\d+\./.test(twofold.text)) return order ?? 'dmy';
    this.findings.ambiguous(
      'dateOrder',
      `${placeOf(name, twofold)} is ambiguous: the day or the month may come first. ` +
        'Choose the date order (--date-order dmy or --date-order mdy).',
    );
    return 'dmy';
  }
}

function candidatesOf(layout: Layout, profiles: readonly Profile[], settings: ImportSettings, findings: Findings) {
  const isUsed = (cell: number) => layout.names[cell] !== '' || profiles[cell].known > 0 || profiles[cell].hasMarker;
  const cells = [...layout.names.keys()].filter(isUsed);
  const isCorner = (index: number) =>
    index === 0 && layout.headerLine > 0 && ['', UNNAMED].includes(layout.names[cells[0]]) && cells.length > 1;
  const given = cells.map((cell, index) => layout.names[cell] || (isCorner(index) ? 'row' : `column${index + 1}`));
  const unnamed = given.filter((_, index) => layout.names[cells[index]] === '' && !isCorner(index));
  if (layout.headerLine > 0 && unnamed.length > 0) findings.warn(`The header has no name for ${quoteSome(unnamed)}.`);
  const names = uniqueNames(given, (message) => findings.warn(message));
  return chosenTypes(names, settings).map((chosen, index): Candidate => {
    const [cell, name, corner] = [cells[index], names[index], isCorner(index)];
    const namedLikeIdentifier = corner || IDENTIFIER_NAME.test(name) || CAMEL_CASE_IDENTIFIER.test(name);
    return { cell, name, chosen, corner, namedLikeIdentifier, profile: profiles[cell] };
  });
}

function noteNumbers(columns: readonly Candidate[], findings: Findings): void {
  const withUnits = columns.filter(({ profile }) => usualUnit(profile).unit);
  if (withUnits.length > 0) {
    const units = withUnits.map(({ name, profile }) => `${name}: ${usualUnit(profile).unit}`);
    findings.warn(`Numbers were read without their units (${quoteSome(units)}).`);
  }
  const coded = columns.find(({ profile, chosen }) => !chosen && profile.code && !profile.fractional);
  if (coded?.profile.code) {
    findings.warn(
      `${placeOf(coded.name, coded.profile.code)} was read as a number. If it is a code, set its type (--type).`,
    );
  }
}

/** `settings` holds the separator, found or given. */
export function planColumns(
  layout: Layout,
  profiles: readonly Profile[],
  settings: ImportSettings,
  findings: Findings,
) {
  const candidates = candidatesOf(layout, profiles, settings, findings);
  const kinds = candidates.map((candidate) => kindOf(candidate, findings));
  const ofKind = (kind: Plan['kind']) => candidates.filter((_, index) => kinds[index] === kind);
  const profilesOf = (kind: Plan['kind']) => ofKind(kind).map(({ profile }) => profile);
  const conventions = new Conventions(profilesOf('numeric'), profilesOf('date'), settings, findings);
  noteNumbers(ofKind('numeric'), findings);
  const plans = candidates.map(({ cell, name, chosen, corner, namedLikeIdentifier, profile }, index): Plan => {
    const kind = kinds[index];
    const mark = kind === 'numeric' ? conventions.markOf(name, profile.numbers) : '.';
    const order = kind === 'date' ? conventions.orderOf(name, profile.dates) : 'dmy';
    const isIndex = corner && profile.numbers.most === profile.known;
    return { cell, name, kind, chosen, namedLikeIdentifier, isIndex, mark, order, unit: usualUnit(profile).unit };
  });
  const { mark, order } = conventions;
  return { plans, detected: { ...(mark && { decimal: mark }), ...(order && { dateOrder: order }) } };
}
