namespace AoBci.Web.Stations;

public sealed record PairingCode(Guid StationId, string Code, TimeSpan ValidFor);
