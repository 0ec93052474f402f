using Narp.Core.Model.Options;
using Narp.Core.Runs.Snapshots;

namespace Narp.Tests.Core;

/// <summary>A setting can be added without making released snapshots foreign to their studies.</summary>
internal sealed class FingerprintTests
{
    private static readonly int NewRow = 1 + Setting.All.Max(setting => setting.Hash?.Row ?? 0);

    [Test]
    public void AtItsUsualValueANewSettingLeavesTheHash([Values(123457, 99)] int seed)
    {
        var settings = new Settings { Seed = seed };

        Assert.That(HashWith(MadeUp(NewRow), settings), Is.EqualTo(Fingerprint.Hash(settings, Setting.All)));
    }

    [Test]
    public void EachOtherValueOfANewSettingHasAHashOfItsOwn()
    {
        int[] values = [Settings.Usual.YearsBetweenSnapshots, 0, 1, 7];
        var variants = values.Select(value => new Settings { YearsBetweenSnapshots = value }).ToList();

        Assert.That(variants.Select(settings => Fingerprint.Hash(settings, Setting.All)).Distinct(), Has.One.Items);
        Assert.That(variants.Select(settings => HashWith(MadeUp(NewRow), settings)), Is.Unique);
    }

    [Test]
    public void TwoNewSettingsWithTheSameValueAreToldApart()
    {
        var settings = new Settings { YearsBetweenSnapshots = 7 };

        Assert.That(HashWith(MadeUp(NewRow), settings), Is.Not.EqualTo(HashWith(MadeUp(NewRow + 1), settings)));
    }

    private static ulong HashWith(Setting further, Settings settings) =>
        Fingerprint.Hash(settings, Setting.All.Append(further));

    /// <summary>It keeps its value in a member that no real setting hashes.</summary>
    private static Setting<int> MadeUp(int row) =>
        new(
            SettingValues.Whole(0, 100),
            settings => settings.YearsBetweenSnapshots,
            (settings, value) => settings with { YearsBetweenSnapshots = value }
        )
        {
            Hash = new HashPlace(row, Column: 0),
        };
}
