// The parts of a Markdown page, for tests that write their own.

export const fence = (info, ...lines) => `\`\`\`${info}\n${lines.join('\n')}\n\`\`\`\n`;
export const golf = (code) => fence('golf', code);
export const sh = (script) => fence('sh', script);
export const output = (text) => `Output:\n\n${fence('output', text)}`;

/** A Markdown page whose EXAMPLES section holds these parts. */
export const page = (...parts) => `# sample\n\n## EXAMPLES\n\n${parts.join('\n')}`;
