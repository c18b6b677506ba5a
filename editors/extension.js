// Starts `rtpgen lsp` for .rtpdl files. Everything else is the server's work.
const vscode = require('vscode');
const { LanguageClient } = require('vscode-languageclient/node');

let client;

exports.activate = () => {
  const [command, ...args] = vscode.workspace.getConfiguration('rtpgen').get('command');
  client = new LanguageClient('rtpgen', 'rtpgen', { command, args }, {
    documentSelector: [{ language: 'rtpdl', scheme: 'file' }, { language: 'rtpdl', scheme: 'untitled' }],
    // A build rewrites the class path file, which names the jars that schemas can import from.
    synchronize: { fileEvents: vscode.workspace.createFileSystemWatcher('**/{*.rtpdl,rtpgen/classpath}') },
  });
  return client.start();
};

exports.deactivate = () => client?.stop();
