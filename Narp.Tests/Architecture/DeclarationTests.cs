using System.Reflection;
using Narp.Core.Model;
using Narp.Core.Model.Options;
using Narp.Core.Runs.Snapshots;
using Narp.Tests.Support;

namespace Narp.Tests.Architecture;

/// <summary>What is declared once must be declared whole, and reach everything that works from it.</summary>
internal sealed class DeclarationTests : ScratchTest
{
    private static IEnumerable<string> SettingKeys => Setting.All.Select(setting => setting.Key);

    private static Study Small =>
        new(Timeline.Hourly(24), [new Area("A", 10), new Area("B", 10)], [new Unit("U", "A", 30)]);

    [Test]
    public void EveryKindOfDeviceIsInTheListOfItsKind()
    {
        var kinds = typeof(Device).Assembly.GetTypes().Where(type => type.IsSubclassOf(typeof(Device)));
        var listed = ResourceList.All.Select(list =>
            typeof(Study).GetProperty(list.Property)!.PropertyType.GenericTypeArguments[0]
        );
        Assert.That(listed, Is.EquivalentTo(kinds));
    }

    [Test]
    public void EveryPropertyOfTheSettingsIsSetByADeclaration()
    {
        Settings[] changed = [.. Setting.All.Select(Changing)];
        IEnumerable<string> Unset<T>(Func<Settings, T> part)
        {
            var properties = typeof(T)
                .GetProperties(BindingFlags.Instance | BindingFlags.Public)
                .Where(property => property.CanWrite);
            bool Differs(PropertyInfo property, Settings settings) =>
                !Equals(property.GetValue(part(settings)), property.GetValue(part(Settings.Usual)));
            return properties
                .Where(property => !changed.Any(settings => Differs(property, settings)))
                .Select(property => property.Name);
        }

        Assert.That(Unset(settings => settings), Is.Empty);
        Assert.That(Unset(settings => settings.Convergence), Is.Empty);
    }

    [Test]
    public void NoTwoSettingsShareAPlace()
    {
        Assert.That(SettingKeys, Is.Unique);
        Assert.That(Setting.All.Select(setting => setting.Hash).OfType<HashPlace>(), Is.Unique);
        var positions = Setting.All.Select(setting => setting.Column?.Position).OfType<int>().Order().ToList();
        Assert.That(positions, Is.EqualTo(Enumerable.Range(1, positions.Count)));
    }

    [TestCaseSource(nameof(SettingKeys))]
    public void ASettingSurvivesEachPlaceThatItDeclares(string key)
    {
        var setting = Setting.All.Single(setting => setting.Key == key);
        var settings = Changing(setting);
        object value = setting.ValueIn(settings)!;
        Assert.That(setting.IsUsualIn(settings), Is.False);
        if (setting.Option is not null)
        {
            Assert.That(setting.Parse(setting.Format(value)), Is.EqualTo(value));
            Assert.That(setting.Values.Restore(SettingValues.Store(value)), Is.EqualTo(value));
        }

        var lost = StudyWriter.Write(Small with { Settings = settings }, Scratch("study"));
        object? read = setting.ValueIn(StudyReader.Read(Scratch("study")).Study.Settings);
        Assert.That(
            (read?.Equals(value) == true, lost.IsEmpty),
            Is.EqualTo((setting.Column is not null, setting.Column is not null))
        );
        if (setting.Hash is not null)
        {
            Assert.That(
                Fingerprint.Hash(settings, [setting]),
                Is.Not.EqualTo(Fingerprint.Hash(Settings.Usual, [setting]))
            );
        }
    }

    /// <summary>Valid settings in which this one is not at its usual value.</summary>
    private static Settings Changing(Setting setting)
    {
        var start = Settings.Usual;
        if (setting == CardSettings.ConvergenceArea)
        {
            return setting.Apply(CardSettings.ConvergesOnPool.Apply(start, false), 2);
        }

        if (setting == CardSettings.PrasPowerMw || setting == CardSettings.PrasEnergyMwh)
        {
            start = start with { PrasUnits = new PrasUnits(1, 1) };
        }

        object? usual = setting.ValueIn(start);
        string[] texts =
        [
            usual is int whole ? Invariant($"{whole + 1}") : "0.5",
            "3",
            "yes",
            "no",
            "flow",
            .. setting.Placeholder.Split('|')[1..],
        ];
        return setting.Apply(
            start,
            texts.Select(setting.Parse).First(value => value is not null && !value.Equals(usual))!
        );
    }
}
