/** The extensions used to search for table files. A file's format is decided by its content. */
export const TABLE_EXTENSIONS = ['csv', 'tsv', 'txt', 'xlsx', 'xlsm', 'ods', 'xls', 'html', 'htm'];

export const TABLE_NAME = new RegExp(String.raw`\.(${TABLE_EXTENSIONS.join('|')})$`, 'i');
