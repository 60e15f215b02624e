/** flowchart.js answers a mistake with a bare TypeError, or by leaving things out. */

import { OutputError } from '../../browser/problem';
import { checkLimit, type Limits } from '../diagram/drawing';

interface Statement {
  text: string;
  /** Where it starts, counted from 1. */
  line: number;
}

type Fail = (message: string, hint?: string) => never;

const TYPES = [
  'start',
  'end',
  'operation',
  'inputoutput',
  'input',
  'output',
  'subroutine',
  'condition',
  'parallel'
];

/** The types whose connections must name a branch. */
const BRANCHES: Record<string, string[] | undefined> = {
  condition: ['yes', 'no', 'true', 'false'],
  parallel: ['path1', 'path2', 'path3']
};

/** Throws the first mistake in `source`, with its line. */
export function checkFlowchart(source: string, limits: Limits): void {
  const failAt =
    (line: number): Fail =>
    (message, hint) => {
      throw new OutputError(message, { hint, excerpt: { label: 'Flowchart', source, line } });
    };
  const types = new Map<string, string>();
  const statements = statementsOf(source);
  let edges = 0;
  for (const { text, line } of statements) {
    const fail = failAt(line);
    if (text.includes('=>')) {
      types.set(...readNode(text, fail));
    } else if (!/->|@>/.test(text)) {
      fail('This line is neither a node nor a connection.', 'A node reads "a=>operation: Text".');
    } else if (text.includes('->')) {
      const stray = text.split('\n').findIndex((part, index) => index > 0 && part.trim() !== '');
      if (stray > 0 && !text.endsWith(')')) {
        failAt(line + stray)('This line is neither a node nor a connection.');
      }
      edges += checkConnections(text, types, fail);
    } else {
      checkStyles(text, types, fail);
    }
  }
  if (edges === 0 && types.size !== 1) {
    const [a = 'a', b = 'b'] = types.keys();
    failAt(statements.at(-1)?.line ?? 1)(
      'This flowchart has no connections, and only connected nodes are drawn.',
      `Add a line such as "${a}->${b}".`
    );
  }
  checkLimit(edges, 'diagramMaxEdges', limits);
}

/** As flowchart.js splits them: a line with no arrow, or after a backslash, continues the last. */
function statementsOf(source: string): Statement[] {
  const statements: Statement[] = [];
  let continued = false;
  source.split('\n').forEach((text, index) => {
    const last = statements.at(-1);
    if (last && (continued || !/[-=@]>/.test(text))) {
      last.text += `\n${text}`;
    } else {
      statements.push({ text, line: index + 1 });
    }
    continued = text.endsWith('\\');
  });
  return statements.map(({ text, line }) => ({ text: text.trim(), line }));
}

function readNode(text: string, fail: Fail): [name: string, type: string] {
  const [head = '', body = ''] = text.split('=>');
  const name = head.replace(/\([^]*/, '');
  const [type = ''] = body.split(/: |:\$|:>|\n/);
  if (!TYPES.includes(type)) {
    const hint = `Write "${name}=>operation: Text", with one of: ${TYPES.join(', ')}.`;
    const problem = /^:?\s*$/.test(type) ? 'no type' : `the unknown type "${type}"`;
    fail(`The node "${name}" has ${problem}.`, hint);
  }
  return [name, type];
}

/** Returns how many connections the chain makes. */
function checkConnections(chain: string, types: Map<string, string>, fail: Fail): number {
  const steps = chain.split('->');
  // pyflowchart writes "cond->", which connects nothing.
  const linked = steps.at(-1) === '' ? steps.slice(0, -1) : steps;
  linked.forEach((step, index) => {
    const { name, type, detail } = readStep(step, types, fail);
    const branches = BRANCHES[type];
    const [branch = ''] = detail.split(/[,@]/);
    if (branches && index < linked.length - 1 && !branches.includes(branch)) {
      const choices = branches.map(choice => `${name}(${choice})`).join(', ');
      fail(`A connection from the ${type} "${name}" must name its branch.`, `Use: ${choices}.`);
    }
  });
  return linked.length - 1;
}

function checkStyles(chain: string, types: Map<string, string>, fail: Fail): void {
  chain.split('@>').forEach((step, index) => {
    const { name, detail } = readStep(step, types, fail);
    try {
      JSON.parse(index === 0 ? '{}' : detail || '{}');
    } catch {
      fail(`The style of the line to "${name}" is not JSON.`, 'Write a@>b({"stroke":"red"}).');
    }
  });
}

/** A step reads `name` or `name(detail)`. */
function readStep(step: string, types: Map<string, string>, fail: Fail) {
  const [open, close] = [step.indexOf('('), step.indexOf(')')];
  const name = open >= 0 && close > open ? step.slice(0, open) : step;
  const type = types.get(name);
  if (type === undefined) {
    return types.has(name.trim())
      ? fail(`There is a space beside "${name.trim()}".`, 'Write arrows with no spaces: a->b.')
      : fail(
          `The node "${name.trim()}" is not defined.`,
          `Define it above this line: "${name.trim()}=>operation: Text".`
        );
  }
  return { name, type, detail: name === step ? '' : step.slice(open + 1, close) };
}
