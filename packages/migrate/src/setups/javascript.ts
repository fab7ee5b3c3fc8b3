import type { AnyNode, ArrayExpression, ObjectExpression, Program, TemplateLiteral, VariableDeclaration } from 'acorn';
import { parse } from 'acorn';
import { NoEquivalent } from './found-hook.ts';

type Constants = Map<string, unknown>;

/** Stands for lint-staged's `defineConfig`, which returns its argument. */
const DEFINE_CONFIG = Symbol('defineConfig');
/** Constants can double in size with every line. */
const LONGEST = 100_000;

const isCode = (node: AnyNode): NoEquivalent =>
  new NoEquivalent(
    `it is a program (line ${node.loc?.start.line} ${node.type.includes('Function') ? 'has a function' : 'is not plain data'}), and migrate runs none`,
  );

function joined(parts: readonly unknown[], node: AnyNode): string {
  const text = parts.every((part) => typeof part === 'string') ? parts.join('') : undefined;
  if (text === undefined || text.length > LONGEST) throw isCode(node);
  return text;
}

function textOf(node: TemplateLiteral, constants: Constants): string {
  const inserted = node.expressions.map((expression) => evaluate(expression, constants));
  const parts = node.quasis.flatMap(({ value, tail }, at) => (tail ? [value.cooked] : [value.cooked, inserted[at]]));
  return joined(parts, node);
}

function listOf(node: ArrayExpression, constants: Constants): unknown[] {
  return node.elements.flatMap((element) => {
    if (element === null) throw isCode(node);
    if (element.type !== 'SpreadElement') return [evaluate(element, constants)];
    const items = evaluate(element.argument, constants);
    if (!Array.isArray(items) || items.length > LONGEST) throw isCode(element);
    return items;
  });
}

function tableOf(node: ObjectExpression, constants: Constants): Record<string, unknown> {
  const entries = node.properties.flatMap((property): [string, unknown][] => {
    if (property.type === 'SpreadElement') return Object.entries(evaluate(property.argument, constants) ?? {});
    const { key, computed, value } = property;
    const name = key.type === 'Identifier' && !computed ? key.name : joined([evaluate(key, constants)], key);
    return [[name, evaluate(value, constants)]];
  });
  return Object.fromEntries(entries);
}

function evaluate(node: AnyNode, constants: Constants): unknown {
  if (node.type === 'Literal' && !node.regex && !node.bigint) return node.value;
  if (node.type === 'TemplateLiteral') return textOf(node, constants);
  if (node.type === 'ArrayExpression') return listOf(node, constants);
  if (node.type === 'ObjectExpression') return tableOf(node, constants);
  if (node.type === 'Identifier' && constants.has(node.name)) return constants.get(node.name);
  if (node.type === 'BinaryExpression' && node.operator === '+') {
    return joined([evaluate(node.left, constants), evaluate(node.right, constants)], node);
  }
  if (node.type === 'CallExpression' && node.callee.type === 'Identifier' && node.arguments[0]) {
    if (constants.get(node.callee.name) === DEFINE_CONFIG) return evaluate(node.arguments[0], constants);
  }
  throw isCode(node);
}

function declare({ declarations }: VariableDeclaration, constants: Constants): void {
  for (const declaration of declarations) {
    const { id, init } = declaration;
    if (id.type !== 'Identifier' || !init) throw isCode(declaration);
    constants.set(id.name, evaluate(init, constants));
  }
}

const isNamed = (node: AnyNode, name: string): boolean => node.type === 'Identifier' && node.name === name;

/** What a statement exports, if it is `export default …`, `export { … as default }` or `module.exports = …`. */
function exportedBy(statement: AnyNode): AnyNode | undefined {
  if (statement.type === 'ExportDefaultDeclaration') return statement.declaration;
  if (statement.type === 'ExportNamedDeclaration' && !statement.source)
    return statement.specifiers.find(({ exported }) => isNamed(exported, 'default'))?.local;
  if (statement.type !== 'ExpressionStatement' || statement.expression.type !== 'AssignmentExpression')
    return undefined;
  const { left, operator, right } = statement.expression;
  const isExports =
    left.type === 'MemberExpression' &&
    !left.computed &&
    isNamed(left.object, 'module') &&
    isNamed(left.property, 'exports');
  return isExports && operator === '=' ? right : undefined;
}

/** The name under which a statement imports lint-staged's `defineConfig` and nothing else. */
function importedDefiner(statement: AnyNode): string | undefined {
  if (statement.type !== 'ImportDeclaration' || statement.source.value !== 'lint-staged/config') return undefined;
  const [only, second] = statement.specifiers;
  return only?.type === 'ImportSpecifier' && !second && isNamed(only.imported, 'defineConfig')
    ? only.local.name
    : undefined;
}

function parseProgram(text: string): Program {
  try {
    return parse(text, { ecmaVersion: 'latest', sourceType: 'module', locations: true });
  } catch (error) {
    throw new NoEquivalent(`it cannot be parsed as JavaScript: ${error instanceof Error ? error.message : error}`);
  }
}

/**
 * The value that a JavaScript config exports, worked out without running it. Throws unless the file is plain data:
 * literals, and constants made of them. Any other statement might change the value.
 */
export function readLiteral(text: string): unknown {
  const constants: Constants = new Map();
  const values: unknown[] = [];
  for (const statement of parseProgram(text).body) {
    const exported = exportedBy(statement);
    const definer = importedDefiner(statement);
    const isInert = statement.type === 'EmptyStatement' || 'directive' in statement;
    if (exported) values.push(evaluate(exported, constants));
    else if (definer) constants.set(definer, DEFINE_CONFIG);
    else if (statement.type === 'VariableDeclaration') declare(statement, constants);
    else if (!isInert) throw isCode(statement);
  }
  if (values.length === 0) throw new NoEquivalent('it exports nothing');
  return values.at(-1);
}
