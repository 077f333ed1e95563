const FUNCTIONS = new Map([
  ["sqrt", Math.sqrt],
  ["√", Math.sqrt],
  ["ln", Math.log],
  ["log", Math.log],
  ["exp", Math.exp],
]);

/**
 * A number as a student types it: 0.5, 0,5, 1/2, 50% or a formula. Throws an Error that says what is wrong.
 * @param {string} reply
 */
export function valueOfReply(reply) {
  const plain = reply.toLowerCase().replace(/[−–]/g, "-").replace(/[·×]/g, "*").replaceAll("**", "^");
  const thousands = /(?<![\d.])[1-9]\d{0,2},\d{3}(?!\d)/.exec(plain);
  if (thousands) throw new Error(`'${thousands[0]}' is ambiguous`);
  const tokens = plain.match(/(\d+([.,]\d*)?|\.\d+)(e[-+]?\d+)?|[a-z]+|\S/g) ?? [];
  let next = 0;
  const takes = (/** @type {string} */ token) => tokens[next] === token && ++next > 0;

  /** @returns {number} */
  function primary() {
    const token = tokens[next++] ?? "";
    const named = FUNCTIONS.get(token);
    if (named) return named(tokens[next] === "(" ? primary() : power());
    if (/^\.?\d/.test(token)) return Number(token.replace(",", "."));
    if (token !== "(") throw new Error(token === "" ? "a number is missing" : `'${token}' is no number`);
    const value = sum();
    if (!takes(")")) throw new Error("a bracket is never closed");
    return value;
  }

  /** @returns {number} */
  function power() {
    if (takes("-")) return -power();
    if (takes("+")) return power();
    const base = primary();
    return takes("^") ? base ** power() : base;
  }

  function product() {
    let value = power();
    for (let isQuotient = false; ; ) {
      const isFactor = tokens[next] === "(" || FUNCTIONS.has(tokens[next]);
      if (isFactor && isQuotient) throw new Error("a product right after a division is ambiguous");
      isQuotient = takes("/");
      if (!isQuotient && !isFactor && !takes("*")) return value;
      value = isQuotient ? value / power() : value * power();
    }
  }

  function sum() {
    let value = product();
    while (tokens[next] === "+" || tokens[next] === "-") value += product();
    return value;
  }

  const value = sum() / (takes("%") ? 100 : 1);
  if (next < tokens.length) throw new Error(`'${tokens[next]}' was not expected`);
  if (!Number.isFinite(value)) throw new Error("it has no value");
  return value;
}
