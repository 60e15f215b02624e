import * as vscode from 'vscode';
import { DEFAULT_SETTINGS, type Settings } from '../../browser/host';
import { isRecord } from '../../format/members';
import schema from '../../../schema/plugin.json';

export const SECTION = 'htmlscript';

/** VS Code underlines a wrong value but hands it over. Here it gives way to the default. */
export function readSettings(): Settings {
  const chosen = vscode.workspace.getConfiguration(SECTION);
  const entries = Object.entries(DEFAULT_SETTINGS).map(([name, usual]) => {
    const value = chosen.get(name);
    return [name, fits(name, value, usual) ? value : usual];
  });
  return Object.fromEntries(entries);
}

function fits(name: string, value: unknown, usual: unknown): boolean {
  const rule: { oneOf?: { const: string }[]; maximum?: number } = Reflect.get(
    schema.properties,
    name
  );
  if (typeof usual === 'number') {
    return typeof value === 'number' && value > 0 && value <= (rule.maximum ?? Infinity);
  }
  return isRecord(usual)
    ? isRecord(value) && Object.values(value).every(member => typeof member === 'string')
    : Boolean(rule.oneOf?.some(choice => choice.const === value));
}
