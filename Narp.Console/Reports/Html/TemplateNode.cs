namespace Narp.Console.Reports.Html;

/// <summary>A template's literal text, or one of its tags with what that encloses.</summary>
/// <param name="Sign">The character before a tag's name, such as #. Empty for a value; null for literal text.</param>
internal sealed record TemplateNode(string? Sign, string Text, TemplateNode[] Children)
{
    public static TemplateNode[] Parse(string fileName, string text)
    {
        // The pieces alternate between literal text and tags, and begin and end with text.
        var pieces = new Queue<string>(text.Split(["{{", "}}"], StringSplitOptions.None));
        if (pieces.Count % 2 == 0)
        {
            throw new FormatException($"{fileName} has double braces that are not in a pair.");
        }

        return ParseUntil(null, pieces, fileName);
    }

    private static TemplateNode[] ParseUntil(string? closingTag, Queue<string> pieces, string fileName)
    {
        List<TemplateNode> nodes = [new(null, pieces.Dequeue(), [])];
        string? tag = NextTag(pieces);
        while (tag is not null && !tag.StartsWith('/'))
        {
            string sign = tag is ['&' or '#' or '^' or '>' or '<' or '$' or '!', ..] ? tag[..1] : "";
            string name = tag[sign.Length..].Trim();
            bool encloses = sign is "#" or "^" or "<" or "$";
            nodes.Add(new(sign, name, encloses ? ParseUntil($"/{name}", pieces, fileName) : []));
            nodes.Add(new(null, pieces.Dequeue(), []));
            tag = NextTag(pieces);
        }

        if (tag != closingTag)
        {
            throw new FormatException($"{fileName} has {tag ?? "its end"} where {closingTag ?? "its end"} belongs.");
        }

        return [.. nodes];
    }

    private static string? NextTag(Queue<string> pieces) => pieces.Count > 0 ? pieces.Dequeue() : null;
}
