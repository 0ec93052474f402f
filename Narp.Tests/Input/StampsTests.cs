using Narp.Input.Time;

namespace Narp.Tests.Input;

internal sealed class StampsTests
{
    [TestCase("2030-01-31", "2030-01-31 00:00:00 +00:00")]
    [TestCase("2030-01-31 13:00", "2030-01-31 13:00:00 +00:00")]
    [TestCase("2030/1/2 3", "2030-01-02 03:00:00 +00:00")]
    [TestCase("2030 1 2 3", "2030-01-02 03:00:00 +00:00")]
    [TestCase("2030-01-31T13:05:09.000Z", "2030-01-31 13:05:09 +00:00")]
    [TestCase("2030-01-31, 13:00 UTC ", "2030-01-31 13:00:00 +00:00")]
    [TestCase("2030-01-31T13:00:00+05:30", "2030-01-31 13:00:00 +05:30")]
    [TestCase("2030-01-31 13:00-0330", "2030-01-31 13:00:00 -03:30")]
    [TestCase("2030-01-31 13:00 +14", "2030-01-31 13:00:00 +14:00")]
    [TestCase("2030-12-31 24:00", "2031-01-01 00:00:00 +00:00")]
    [TestCase("2028-02-29", "2028-02-29 00:00:00 +00:00")]
    [TestCase("2030-01-31 12:30 AM", "2030-01-31 00:30:00 +00:00")]
    [TestCase("2030-01-31 12:30 pm", "2030-01-31 12:30:00 +00:00")]
    [TestCase("2030-01-31 1PM", "2030-01-31 13:00:00 +00:00")]
    [TestCase("31 Jan 2030 13:00", "2030-01-31 13:00:00 +00:00")]
    [TestCase("2-Jul-18", "2018-07-02 00:00:00 +00:00")]
    [TestCase("01JAN2019:07:00:00", "2019-01-01 07:00:00 +00:00")]
    [TestCase("Tue, 01 Jan 2019 07:00:00 GMT", "2019-01-01 07:00:00 +00:00")]
    [TestCase("Tue Jan 1 07:00:00 EST 2019", "2019-01-01 07:00:00 -05:00")]
    [TestCase("3. März 2030 13.30", "2030-03-03 13:30:00 +00:00")]
    [TestCase("1er août 2030 13h30", "2030-08-01 13:30:00 +00:00")]
    [TestCase("5 de diciembre de 2030", "2030-12-05 00:00:00 +00:00")]
    [TestCase("2030年1月31日 13:00", "2030-01-31 13:00:00 +00:00")]
    [TestCase("Jan 5, 2030 1:00 AM", "2030-01-05 01:00:00 +00:00")]
    [TestCase("13:00 2030-01-31", "2030-01-31 13:00:00 +00:00")]
    [TestCase("20300131", "2030-01-31 00:00:00 +00:00")]
    [TestCase("20300131:0010", "2030-01-31 00:10:00 +00:00")]
    [TestCase("20300131T130000Z", "2030-01-31 13:00:00 +00:00")]
    [TestCase("2030-01-31T13-08", "2030-01-31 13:00:00 -08:00")]
    [TestCase("2030-01-31 12:59:59.997", "2030-01-31 13:00:00 +00:00")]
    [TestCase("2030-11-03 02:00 DST", "2030-11-03 02:00:00 +00:00")]
    [TestCase("2030-10-27 02:00 (CEST) - 2030-10-27 02:00 (CET)", "2030-10-27 02:00:00 +02:00")]
    [TestCase("2030-01-31T13:00Z/2030-01-31T14:00Z", "2030-01-31 13:00:00 +00:00")]
    [TestCase("2030-01-31 13:00 - 14:00", "2030-01-31 13:00:00 +00:00")]
    [TestCase("January 2, 2030", "2030-01-02 00:00:00 +00:00")]
    public void AYearInFrontOrAMonthInWordsSettlesTheOrder(string text, string expected)
    {
        Assert.That(Read(text, dayFirst: false), Is.EqualTo(expected));
        Assert.That(Read(text, dayFirst: true), Is.EqualTo(expected));
    }

    [TestCase("1/2/2030", "2030-01-02", "2030-02-01")]
    [TestCase("31.01.2030", null, "2030-01-31")]
    [TestCase("01-31-2030", "2030-01-31", null)]
    [TestCase("3/4/69", "2069-03-04", "2069-04-03")]
    [TestCase("3/4/70", "1970-03-04", "1970-04-03")]
    [TestCase("3/4/00", "2000-03-04", "2000-04-03")]
    public void OtherwiseTheCallerChoosesTheOrder(string text, string? monthFirst, string? dayFirst)
    {
        Assert.That(Read(text, dayFirst: false, "yyyy-MM-dd"), Is.EqualTo(monthFirst));
        Assert.That(Read(text, dayFirst: true, "yyyy-MM-dd"), Is.EqualTo(dayFirst));
    }

    // 1970 starts on a spreadsheet's day 25,569, and 2020 starts 50 years with 12 leap days later.
    [TestCase("25569", "1970-01-01 00:00:00 +00:00")]
    [TestCase("43831", "2020-01-01 00:00:00 +00:00")]
    [TestCase("43831,75", "2020-01-01 18:00:00 +00:00")]
    [TestCase("43832.0416", "2020-01-02 01:00:00 +00:00")]
    public void ASpreadsheetsCountOfDaysIsReadToTheMinute(string text, string expected) =>
        Assert.That(Read(FromNumber(text), dayFirst: false), Is.EqualTo(expected));

    [TestCase("2030013113", "2030-01-31 13:00:00 +00:00")]
    [TestCase("86400000000", null)]
    [TestCase("864000000", "1997-05-19 00:00:00 +00:00")]
    [TestCase("864003600000", "1997-05-19 01:00:00 +00:00")]
    public void SoAreOtherNumbers(string text, string? expected) =>
        Assert.That(Read(FromNumber(text), dayFirst: false), Is.EqualTo(expected));

    [TestCase("")]
    [TestCase("8760")]
    [TestCase("2030-01-31 25:00 PM")]
    [TestCase("2030-01-31 13:00 PM")]
    [TestCase("2030-01-31 24:30")]
    [TestCase("2030-01-31 13:00 IST")]
    [TestCase("31 Jui 2030")]
    [TestCase("13:00")]
    [TestCase("total")]
    [TestCase("2030-02-29")]
    [TestCase("2030-13-01")]
    [TestCase("2030-01-00")]
    [TestCase("13/13/2030")]
    [TestCase("1/2/999")]
    [TestCase("9999-12-31")]
    [TestCase("2030-01-31 25:00")]
    [TestCase("2030-01-31 13:60")]
    [TestCase("2030-01-31 13:00+15:00")]
    public void AnythingElseIsNoTime(string text)
    {
        Assert.That(Read(text, dayFirst: false), Is.Null);
        Assert.That(Read(text, dayFirst: true), Is.Null);
    }

    [Test]
    [SetCulture("de-DE")]
    public void AWrittenTimeReadsBackWithItsOffset()
    {
        string text = Stamps.Write(new DateTimeOffset(2030, 2, 1, 17, 5, 9, TimeSpan.FromMinutes(-210)));
        Assert.That(text, Is.EqualTo("2030-02-01T17:05:09-03:30"));
        Assert.That(Read(text, dayFirst: true), Is.EqualTo("2030-02-01 17:05:09 -03:30"));
    }

    private static string FromNumber(string text)
    {
        double number = double.Parse(text.Replace(',', '.'), CultureInfo.InvariantCulture);
        return NumericTimes.Forms.Select(form => form(number)).OfType<string>().FirstOrDefault("");
    }

    // As text, since two times are equal if they are the same instant, whatever their offsets.
    private static string? Read(string text, bool dayFirst, string format = "yyyy-MM-dd HH:mm:ss zzz") =>
        new Stamps()
            .ReadInstant(text, dayFirst ? DateOrder.DayFirst : DateOrder.MonthFirst)
            ?.ToString(format, CultureInfo.InvariantCulture);
}
