/** Tooltips are built as elements. ECharts would treat a string as HTML, and names come from files. */
import type { TooltipComponentOption } from 'echarts';

export interface Tip {
  /** A promise's text replaces `title` when it comes. */
  readonly title: string;
  readonly laterTitle?: Promise<string>;
  readonly colour?: string;
  readonly lines: readonly (readonly [name: string, value: string])[];
}

export interface Hovered {
  readonly seriesIndex: number;
  readonly dataIndex: number;
  /** In a flow diagram, `node` or `edge`. */
  readonly dataType?: string;
}

function add(parent: HTMLElement, tag: string, text = ''): HTMLElement {
  return parent.appendChild(Object.assign(document.createElement(tag), { textContent: text }));
}

export function tipElement({ title, laterTitle, colour, lines }: Tip): HTMLElement {
  const element = Object.assign(document.createElement('div'), { className: 'chart-tip' });
  const heading = add(element, 'p');
  if (colour) add(heading, 'i').style.background = colour;
  const name = add(heading, 'strong', title);
  // The first title stands if the second cannot be had.
  laterTitle?.then((text) => (name.textContent = text)).catch(() => undefined);
  const list = add(element, 'dl');
  for (const [term, value] of lines) {
    add(list, 'dt', term);
    add(list, 'dd', value);
  }
  return element;
}

/** A chart's `tooltip`. With the `axis` trigger, `describe` gets the first series at the pointer. */
export function textTooltip(
  describe: (hovered: Hovered) => Tip | undefined,
  trigger: 'item' | 'axis' = 'item',
): TooltipComponentOption {
  return {
    trigger,
    formatter(parameters) {
      const [{ seriesIndex = 0, dataIndex, dataType }] = [parameters].flat();
      const tip = describe({ seriesIndex, dataIndex, dataType });
      return tip ? tipElement(tip) : '';
    },
  };
}
