using System.Net;
using Narp.Console.Files;

namespace Narp.Console.Reports.Html;

/// <summary>
/// Fills one page's templates, in a subset of Mustache. A name that the data lacks is an error. No library is used,
/// because in the native build Stubble and Scriban each add about 2 MB and 6% to the time of a short run.
/// <code>
/// {{name}}                  text, escaped; {{.}} is the item of the section around it
/// {{&amp;name}}                 bytes, unescaped; text is refused, so that users' text can only get in as text
/// {{#name}} ... {{/name}}   once for each item of a list, never for false or null, and otherwise once
/// {{^name}} ... {{/name}}   once if that section would be left out
/// {{&gt;file}}                 another template; a file that is not .html is copied as it is
/// {{&lt;file}} ... {{/file}}   a frame, with the enclosed blocks in place of its own
/// {{$name}} ... {{/name}}   a block
/// {{! remark }}             nothing
/// </code>
/// </summary>
/// <param name="open">Opens a template or an asset by its name.</param>
internal sealed class TemplateWriter(Stream stream, Func<string, Stream> open)
{
    private const int CopyBufferBytes = 1 << 16;

    private readonly StreamWriter writer = ResultsFolder.TextOf(stream);
    private readonly Dictionary<string, TemplateNode[]> templates = [];
    private TemplateNode[] pageBlocks = [];

    public void Write(string fileName, TemplateData data)
    {
        WriteFile(fileName, new TemplateScope(data, null));
        writer.WriteLine();
        writer.Flush();
    }

    private void WriteFile(string fileName, TemplateScope scope)
    {
        if (fileName.EndsWith(".html", StringComparison.Ordinal))
        {
            WriteAll(Template(fileName), scope);
            return;
        }

        using var asset = open(fileName);
        writer.Flush();
        asset.CopyTo(stream, CopyBufferBytes);
    }

    private TemplateNode[] Template(string fileName)
    {
        if (!templates.TryGetValue(fileName, out var nodes))
        {
            // Without its last line end, a part can stand in the middle of a line.
            using var reader = new StreamReader(open(fileName));
            nodes = TemplateNode.Parse(fileName, reader.ReadToEnd().TrimEnd());
            templates[fileName] = nodes;
        }

        return nodes;
    }

    private void WriteAll(TemplateNode[] nodes, TemplateScope scope)
    {
        foreach (var node in nodes)
        {
            WriteNode(node, scope);
        }
    }

    private void WriteNode(TemplateNode node, TemplateScope scope)
    {
        switch (node.Sign)
        {
            case null:
                writer.Write(node.Text);
                break;
            case "":
                writer.Write(WebUtility.HtmlEncode(scope.Text(node.Text)));
                break;
            case "&":
                writer.Flush();
                stream.Write(scope.Bytes(node.Text));
                break;
            case "#":
                foreach (object item in scope.Items(node.Text))
                {
                    WriteAll(node.Children, new TemplateScope(item, scope));
                }

                break;
            case "^":
                WriteAll(scope.Items(node.Text).Any() ? [] : node.Children, scope);
                break;
            case ">":
                WriteFile(node.Text, scope);
                break;
            case "<":
                pageBlocks = Array.FindAll(node.Children, child => child.Sign == "$");
                WriteFile(node.Text, scope);
                break;
            case "$":
                var filled = Array.Find(pageBlocks, block => block.Text == node.Text) ?? node;
                WriteAll(filled.Children, scope);
                break;
        }
    }
}
