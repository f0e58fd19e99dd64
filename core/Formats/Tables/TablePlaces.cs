namespace GnrpaCluster.Formats.Tables;

/// <summary>Reads where a table's rows lie: in the plane, on the globe, or nowhere, as when a matrix will say it all.</summary>
internal sealed class TablePlaces(NodeTable table, Numbers numbers, InstanceDraft draft)
{
    public Point? Read(TableRow row, string who)
    {
        if (!table.IsGeographic)
        {
            return table.Has(Role.X) ? new(Number(Role.X), Number(Role.Y)) : null;
        }

        var (latitude, longitude) = table[Role.Latitude] >= 0
            ? (table.Cell(row, who, Role.Latitude), table.Cell(row, who, Role.Longitude))
            : Halves(table.Cell(row, who, Role.Place), row.Line);
        var place = new Point(Angle(longitude, "longitude", "EW", row.Line), Angle(latitude, "latitude", "NS", row.Line));
        if (!Globe.Holds(place))
        {
            throw row.Line.Error(Math.Abs(place.X) > 180
                ? $"{who} has the longitude {Echo.Quote(longitude)}. Longitudes run from -180 to 180."
                : $"{who} has the latitude {Echo.Quote(latitude)}. Latitudes run from -90 to 90."
                    + (Globe.Holds(new(place.Y, place.X)) ? " Are latitude and longitude swapped?" : ""));
        }

        if (place == default)
        {
            draft.Ask(row.Line, $"{who} lies at latitude 0 and longitude 0, in the sea. Give its real place.");
        }

        return place;

        double Number(Role role) => numbers.Parse(table.Cell(row, who, role), row.Line) is var value
            && table.Column(role)!.Unit is { } unit ? unit.To(draft.UnitOfCoordinates!, value) : value;
    }

    /// <summary>No angle reaches a thousand, so 47,218 has three decimals whatever the file's habits.</summary>
    private static double Angle(string cell, string what, string hemispheres, Line line) => Degrees.Read(cell) switch
    {
        (_, { } hemisphere) when !hemispheres.Contains(hemisphere) =>
            throw line.Error($"{Echo.Quote(cell)} is not a {what}. Are latitude and longitude swapped?"),
        var (value, _) => value,
        null => Numbers.Ungrouped(cell) ?? throw line.Error($"{Echo.Quote(cell)} is not a {what}."),
    };

    private (string Latitude, string Longitude) Halves(string cell, Line line)
    {
        var (first, second, isPoint) = Degrees.Pair(cell)
            ?? throw line.Error($"{Echo.Quote(cell)} is not a latitude and a longitude, such as '47.2184, -1.5536'.");
        var heading = Cells.Key(table.Title(table[Role.Place]));
        var longitudeFirst = isPoint || heading is ['l', 'o' or 'n', ..];
        return longitudeFirst ? (second, first) : (first, second);
    }
}
