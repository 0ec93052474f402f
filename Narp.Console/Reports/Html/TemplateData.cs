namespace Narp.Console.Reports.Html;

/// <summary>
/// What a template's names stand for: text, a whole number, a flag, the bytes of a JSON document, further data, a list,
/// or null for a section that is left out.
/// </summary>
internal sealed class TemplateData : Dictionary<string, object?>;
