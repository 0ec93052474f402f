using Narp.Input.Text;
using Narp.Tests.Support;

namespace Narp.Tests.Input;

internal sealed class NumbersTests
{
    private const int RandomCases = 500;

    // Spelt out, since a culture's own separators differ from one system to the next.
    private static readonly Dictionary<string, NumberFormatInfo> Forms = new()
    {
        ["English"] = Form(".", ",", "-"),
        ["German"] = Form(",", ".", "-"),
        ["French"] = Form(",", "\u202F", "-"),
        ["Swedish"] = Form(",", "\u00A0", "\u2212"),
        ["Swiss"] = Form(".", "\u2019", "-"),
    };

    private static IEnumerable<string> FormNames => Forms.Keys;

    [Test]
    public void AShortNumberHasTheBitsThatTheFullParserGives()
    {
        var random = new Random(1);
        for (int count = 0; count < 200 * RandomCases; count++)
        {
            string digits = string.Concat(random.GetItems<char>("0123456789", random.Next(1, 18)));
            string text = digits.Insert(random.Next(digits.Length + 1), ".");
            Numbers.Read(text, _ => '.', out double value);
            if (value != double.Parse(text, CultureInfo.InvariantCulture))
            {
                Assert.Fail($"{text} is read as {value}.");
            }
        }
    }

    [TestCase("0", 0)]
    [TestCase("+7", 7)]
    [TestCase("-12.5", -12.5)]
    [TestCase("\u221212,5", -12.5)]
    [TestCase(".5", 0.5)]
    [TestCase(",5", 0.5)]
    [TestCase("5.", 5)]
    [TestCase("1e3", 1000)]
    [TestCase("2,5E-2", 0.025)]
    [TestCase("0.125", 0.125)]
    [TestCase("0,125", 0.125)]
    [TestCase("1,23", 1.23)]
    [TestCase("1,2345", 1.2345)]
    [TestCase("1234,567", 1234.567)]
    [TestCase("1,234.5", 1234.5)]
    [TestCase("1.234,5", 1234.5)]
    [TestCase("1,234,567", 1_234_567)]
    [TestCase("-1.234.567", -1_234_567)]
    [TestCase("12 345", 12_345)]
    [TestCase("1\u2009234,567", 1234.567)]
    [TestCase("1'234'567.25", 1_234_567.25)]
    public void AClearNumberIsReadWithoutAsking(string text, double expected)
    {
        Assert.That(Numbers.Read(text, NeverAsked, out double value), Is.EqualTo(NumberReading.Number));
        Assert.That(value, Is.EqualTo(expected));
    }

    [TestCase("1,234", ',', 1234, 1.234)]
    [TestCase("2.850", '.', 2.85, 2850)]
    [TestCase("-12,500", ',', -12_500, -12.5)]
    [TestCase("\u2212999.999", '.', -999.999, -999_999)]
    public void AnAmbiguousNumberFollowsTheDecimalMark(string text, char itsMark, double byPoint, double byComma)
    {
        Assert.That(Read(text, _ => '.'), Is.EqualTo(byPoint));
        Assert.That(Read(text, _ => ','), Is.EqualTo(byComma));
        Assert.That(Read(text, found => found), Is.EqualTo(itsMark == '.' ? byPoint : byComma));
        Assert.That(Numbers.Read(text, _ => null, out _), Is.EqualTo(NumberReading.Ambiguous));
    }

    [TestCase("")]
    [TestCase("-")]
    [TestCase(".")]
    [TestCase("MW")]
    [TestCase("5 MW")]
    [TestCase("5%")]
    [TestCase("NaN")]
    [TestCase("Infinity")]
    [TestCase("1e999")]
    [TestCase("1 2")]
    [TestCase("1,2,3")]
    [TestCase("31.01.2030")]
    [TestCase("12,34,567")]
    [TestCase("0,123,456")]
    [TestCase("1234,567.8")]
    [TestCase("1.234,567.8")]
    public void AnythingElseIsNotANumber(string text)
    {
        Assert.That(Numbers.Read(text, NeverAsked, out double value), Is.EqualTo(NumberReading.NotANumber));
        Assert.That(value, Is.NaN);
    }

    [TestCase("0.5", '.')]
    [TestCase("0,125", ',')]
    [TestCase("2,5 %", ',')]
    [TestCase("1,234.5", '.')]
    [TestCase("1,234,567", '.')]
    [TestCase("1.234.567", ',')]
    [TestCase("1,234", null)]
    [TestCase("1234", null)]
    [TestCase("31.01.2030", null)]
    [TestCase("St. Paul", null)]
    public void OnlyAClearNumberWithAMarkProvesTheDecimalMark(string text, char? expected) =>
        Assert.That(Numbers.ProvenDecimalMark(text), Is.EqualTo(expected));

    [TestCaseSource(nameof(FormNames))]
    public void ANumberInAnyFormReadsBackToTheBit(string name) =>
        Studies.ForAll(RandomCases, random => AssertReadsBack(Forms[name], random));

    [Test]
    [SetCulture("de-DE")]
    public void AWrittenNumberReadsBackToTheBit() => Studies.ForAll(RandomCases, random =>
        {
            double value = Math.ScaleB(random.NextDouble() - 0.5, random.Next(-80, 80));
            Assert.That(Read(Numbers.Write(value), _ => '.'), Is.EqualTo(value));
        });

    private static void AssertReadsBack(NumberFormatInfo form, Random random)
    {
        // Both operands are exact, so their quotient is the double nearest to the written number.
        long bound = (long)Math.Pow(10, random.Next(1, 13));
        long digits = random.NextInt64(-bound, bound);
        int decimals = random.Next(6);
        double expected = digits / Math.Pow(10, decimals);
        string style = random.Next(2) == 0 ? "N" : "F";
        string text = expected.ToString(Invariant($"{style}{decimals}"), form);
        char mark = form.NumberDecimalSeparator[0];

        Assert.That(Read(text, _ => mark), Is.EqualTo(expected), text);
        Assert.That(Numbers.ProvenDecimalMark(text), Is.Null.Or.EqualTo(mark), text);

        // Without the mark it may give up, but it never guesses wrong.
        if (Numbers.Read(text, _ => null, out double unaided) != NumberReading.Ambiguous)
        {
            Assert.That(unaided, Is.EqualTo(expected), text);
        }
    }

    private static double Read(string text, Func<char, char?> decimalMark)
    {
        Assert.That(Numbers.Read(text, decimalMark, out double value), Is.EqualTo(NumberReading.Number), text);
        return value;
    }

    private static char? NeverAsked(char found) => throw new AssertionException($"It asks what '{found}' means.");

    private static NumberFormatInfo Form(string decimalMark, string thousands, string minus) =>
        new()
        {
            NumberDecimalSeparator = decimalMark,
            NumberGroupSeparator = thousands,
            NegativeSign = minus,
        };
}
