using System.Net;
using System.Runtime.CompilerServices;
using System.Text;
using Narp.Console.Display;

namespace Narp.Console.Reports.Html;

/// <summary>HTML whose holes are escaped, unless they are markup themselves. Users' text can only get in as text.</summary>
[InterpolatedStringHandler]
internal readonly struct Markup(int literalLength, int formattedCount)
{
    private readonly StringBuilder text = new(literalLength + (16 * formattedCount));

    public void AppendLiteral(string markup) => text.Append(markup);

    public void AppendFormatted(string? value) => text.Append(WebUtility.HtmlEncode(value));

    public void AppendFormatted(double value, string? format = null) =>
        text.Append(value.ToString(format, CultureInfo.InvariantCulture));

    public void AppendFormatted(Markup markup) => text.Append(markup.text);

    public void AppendFormatted(IEnumerable<Markup> parts)
    {
        foreach (var part in parts)
        {
            text.Append(part.text);
        }
    }

    public static Markup Of(Markup markup) => markup;

    public override string ToString() => text.ToString();
}

/// <summary>A page that opens offline: its styles, chart library and data are all inside it.</summary>
internal static class Page
{
    /// <param name="data">JSON documents by the id under which the page's script finds them.</param>
    public static void Write(Stream stream, string title, Markup body, params (string Id, byte[] Json)[] data)
    {
        void Text(Markup markup) => stream.Write(Encoding.UTF8.GetBytes(markup.ToString()));
        void Asset(string name)
        {
            using var asset = typeof(Page).Assembly.GetManifestResourceStream(name)!;
            asset.CopyTo(stream, 1 << 16);
        }

        Text(
            $"""
            <!DOCTYPE html>
            <html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:">
            <link rel="icon" href="data:,"><title>{title}</title><style>
            """
        );
        Asset("report.css");
        Text(
            $"</style></head><body><main>{body}</main><noscript><p>The charts need JavaScript. The tables do not.</p></noscript>\n"
        );
        foreach (var (id, json) in data)
        {
            Text($"""<script type="application/json" id="{id}">""");
            stream.Write(json);
            Text($"</script>\n");
        }

        Text($"<!--\n");
        Asset("licences.txt");
        Text($"-->");
        foreach (string script in (string[])["d3.min.js", "plot.umd.min.js", "charts.js"])
        {
            Text($"\n<script>");
            Asset(script);
            Text($"</script>");
        }

        Text($"</body></html>\n");
    }

    public static Markup Heading(string kind, RunFacts facts)
    {
        var title = facts.Study.Study.Title;
        var subtitles = title.Skip(1).Select(line => Markup.Of($"<p>{line}</p>"));
        return $"""<header><p class="kind">{kind}</p><h1>{title.FirstOrDefault() ?? facts.Name}</h1>{subtitles}</header>""";
    }

    /// <summary>The warnings that bear on the answer, to stand beside it.</summary>
    public static IEnumerable<Markup> Cautions(RunFacts facts) =>
        facts
            .Warnings.Where(warning => warning.IsSerious)
            .Select(warning => Markup.Of($"""<p class="caution">{warning.ToString()}</p>"""));

    public static Markup Chart(string name, string heading, string caption) =>
        $"""<section class="figure"><h2>{heading}</h2><p>{caption}</p><div data-chart="{name}"></div></section>""";

    /// <summary>A figure that the page's data holds too, under the same key.</summary>
    public static Markup Figure(string key, double value) =>
        $"""<span data-key="{key}" title="{value}">{Terminal.Figure(value)}</span>""";

    public static Markup Table(string[] headings, IEnumerable<Markup[]> rows) =>
        $"""
            <div class="scroll"><table>
            <thead><tr>{headings.Select(heading => Markup.Of($"<th>{heading}</th>"))}</tr></thead>
            <tbody>{rows.Select(Row)}</tbody></table></div>
            """;

    /// <summary>The closing section: what was assumed, what was warned of, and how to repeat the run.</summary>
    public static Markup Assumptions(RunFacts facts, IEnumerable<(string Name, string Value)> more)
    {
        var items = facts.Assumptions().Concat(more);
        Markup warnings =
            facts.Warnings.Length == 0
                ? Markup.Of($"<p>None.</p>")
                : $"<ul>{facts.Warnings.Select(warning => Markup.Of($"<li>{warning.ToString()}</li>"))}</ul>";
        return $"""
            <section><h2>Assumptions</h2><dl>{items.Select(item =>
                Markup.Of($"<dt>{item.Name}</dt><dd>{item.Value}</dd>")
            )}</dl></section>
            <section id="warnings"><h2>Warnings</h2>{warnings}</section>
            <section><h2>To repeat this run</h2><p>From the folder that holds the study:</p><pre>{facts.Command}</pre></section>
            """;
    }

    private static Markup Row(Markup[] cells) => $"<tr>{cells.Select(cell => Markup.Of($"<td>{cell}</td>"))}</tr>\n";
}
