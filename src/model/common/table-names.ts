/** The endings by which tables are looked for. Once a file is named, its content decides. */
export const TABLE_EXTENSIONS = ['csv', 'tsv', 'txt', 'xlsx', 'xlsm', 'ods', 'xls', 'html', 'htm'];

export const TABLE_NAME = new RegExp(String.raw`\.(${TABLE_EXTENSIONS.join('|')})$`, 'i');
