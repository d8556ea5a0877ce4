using System.Text.Json;
using AoBci.Server.Tests.Harness;

namespace AoBci.Server.Tests;

public class DoctorTests
{
    [Fact]
    public async Task ItNamesEachFaultWithoutCuttingOffTheRunningAgent()
    {
        await using var clinic = await Clinic.StartAsync();
        var stationId = await clinic.AddPairedStationAsync();
        var agent = clinic.RunSimulatedAgent();
        await clinic.StationWhenAsync(station => station.IsFree);

        var paired = await ExamineAsync(clinic);
        Assert.DoesNotContain("No connection", agent.Output);
        await clinic.Stations.RevokeAsync(stationId);
        var revoked = await ExamineAsync(clinic);

        Assert.Equal(["liblsl", "streams", "monitors", "vsync", "delay", "sound", "disk", "server"], paired.Keys);
        Assert.Matches("^failed: .*Install it from", paired["liblsl"]);
        Assert.Matches("^ok: .*knows this station as Room 1", paired["server"]);
        Assert.Matches("^failed: .*revoked", revoked["server"]);
        Assert.Contains("GB are free", paired["disk"]);
    }

    private static async Task<Dictionary<string, string>> ExamineAsync(Clinic clinic)
    {
        var doctor = clinic.Keep(RunningProgram.AgentWithoutLsl("doctor", "--home", clinic.AgentHome, "--json"));
        Assert.Equal(1, await doctor.ExitAsync());
        return JsonSerializer.Deserialize<JsonElement>(doctor.Output).GetProperty("checks").EnumerateArray()
            .ToDictionary(check => check.GetProperty("check").GetString(), check => $"{check.GetProperty("status")}: {check.GetProperty("detail")}");
    }
}
