using System.Text;
using Narp.Console.Reports.Html;

namespace Narp.Tests.Console;

internal sealed class TemplateTests
{
    private static readonly Dictionary<string, string> Files = new()
    {
        ["part.html"] = "<b>{{name}}</b>\n",
        ["frame.html"] = "<h1>{{$title}}{{/title}}</h1>{{$foot}}usual{{/foot}}\n",
        ["code.js"] = "if (a < b) {{ run() }}\n",
    };

    private static readonly TemplateData Data = new()
    {
        ["name"] = "outer",
        ["hostile"] = "<a href=\"x\">'&{{name}}",
        ["count"] = -1234,
        ["share"] = 0.5,
        ["yes"] = true,
        ["no"] = false,
        ["nothing"] = null,
        ["none"] = Array.Empty<string>(),
        ["words"] = new List<string> { "a", "<" },
        ["one"] = new TemplateData { ["name"] = "inner", ["yes"] = null },
        ["rows"] = new List<TemplateData>
        {
            new() { ["name"] = "own" },
            new(),
        },
        ["json"] = "{\"a\":1}"u8.ToArray(),
    };

    [TestCase("plain { é } text", "plain { é } text")]
    [TestCase("{{name}}, {{ count }}", "outer, -1234")]
    [TestCase("{{hostile}}", "&lt;a href=&quot;x&quot;&gt;&#39;&amp;{{name}}")]
    [TestCase("a{{&json}}b", "a{\"a\":1}b")]
    [TestCase("a{{! a remark }}b", "ab")]
    [TestCase("{{#yes}}a{{/yes}}{{#no}}b{{/no}}{{#nothing}}c{{/nothing}}{{#none}}d{{/none}}", "a")]
    [TestCase("{{^yes}}a{{/yes}}{{^no}}b{{/no}}{{^nothing}}c{{/nothing}}{{^none}}d{{/none}}", "bcd")]
    [TestCase("{{^words}}a{{/words}}{{^one}}b{{/one}}{{^name}}c{{/name}}", "")]
    [TestCase("{{#words}}[{{#yes}}{{.}}{{/yes}}]{{/words}}", "[a][&lt;]")]
    [TestCase("{{#name}}[{{.}}]{{/name}}", "[outer]")]
    [TestCase("{{#one}}{{name}}{{#yes}} hidden{{/yes}}{{/one}} {{name}}", "inner outer")]
    [TestCase("{{#rows}}{{>part.html}},{{/rows}}", "<b>own</b>,<b>outer</b>,")]
    [TestCase("a{{>code.js}}b", "aif (a < b) {{ run() }}\nb")]
    [TestCase("{{<frame.html}} lost {{$title}}{{name}}{{/title}}{{/frame.html}}", "<h1>outer</h1>usual")]
    public void TagsAreFilled(string template, string expected) =>
        Assert.That(Fill(template), Is.EqualTo(expected + "\n"));

    [TestCase("{{missing}}")]
    [TestCase("{{&missing}}")]
    [TestCase("{{#missing}}{{/missing}}")]
    [TestCase("{{#one}}{{^missing}}{{/missing}}{{/one}}")]
    public void ANameThatTheDataLacksIsAnError(string template) =>
        Assert.That(() => Fill(template), Throws.TypeOf<KeyNotFoundException>().With.Message.Contains("'missing'"));

    [TestCase("{{&hostile}}")]
    [TestCase("{{nothing}}")]
    [TestCase("{{share}}")]
    [TestCase("{{words}}")]
    public void AValueOfTheWrongKindIsAnError(string template) =>
        Assert.That(() => Fill(template), Throws.InvalidOperationException);

    [TestCase("{{name")]
    [TestCase("{{#yes}}")]
    [TestCase("{{/yes}}")]
    [TestCase("{{#yes}}{{#no}}{{/yes}}{{/no}}")]
    public void AMalformedTemplateIsNamed(string template) =>
        Assert.That(() => Fill(template), Throws.TypeOf<FormatException>().With.Message.StartsWith("page.html"));

    private static string Fill(string template)
    {
        Stream Open(string name) =>
            new MemoryStream(Encoding.UTF8.GetBytes(name == "page.html" ? template : Files[name]));

        using var page = new MemoryStream();
        new TemplateWriter(page, Open).Write("page.html", Data);
        return Encoding.UTF8.GetString(page.ToArray());
    }
}
