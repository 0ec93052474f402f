using Narp.Core.Model;
using Narp.Input.Cards;
using Narp.Input.Tables;

namespace Narp.Input.Resources;

/// <summary>The columns common to every <see cref="Device"/>. Units have their own, as in the deck.</summary>
internal static class DeviceColumns
{
    private static readonly Column Area = Column.Optional("AREA", nameof(Device.Area), "LOC", "LOCATION", "AREA NAME");
    private static readonly Column OutageRate = Column.Optional("FOR", nameof(Device.ForcedOutageRate));

    /// <summary>An optional card with a kind's own columns among those of every device.</summary>
    public static Card MakeCard(string name, Column[] required, Column[] optional)
    {
        Column[] columns =
        [
            Column.Serial,
            Columns.Name,
            Area,
            .. required,
            Columns.Category,
            .. optional,
            OutageRate,
            .. OutageColumns.All,
        ];
        return new Card(name, SizeLimits.OtherRows, columns) { IsOptional = true, Key = new([Columns.Name], []) };
    }

    /// <summary>Gives a device its name, area, category and outages.</summary>
    public static T Read<T>(T device, Row row, References references)
        where T : Device
    {
        var outages = OutageColumns.Read(row, OutageRate, deratedRate: 0, references);
        return device with
        {
            Name = row.Name(Columns.Name),
            Area = references.Area(row, Area),
            Category = row.Name(Columns.Category),
            ForcedOutageRate = outages.Rate,
            OutageRateProfile = outages.RateProfile,
            Durations = outages.Durations,
        };
    }

    /// <summary>An empty cell means that nothing is lost.</summary>
    public static Series ReadEfficiency(Row row, Column column, References references) =>
        references.OptionalSeries(row, column, NumberKind.Share) ?? 1;

    public static Cells Write(Device device) =>
        [
            (Columns.Name, device.Name),
            (Area, device.Area),
            (Columns.Category, device.Category),
            (OutageRate, OutageColumns.RateToWrite(device)),
            .. OutageColumns.Write(device.Durations),
        ];
}
