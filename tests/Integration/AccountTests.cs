using Npgsql;
using RabbitMQ.Client;
using RabbitMQ.Client.Events;
using RabbitMQ.Client.Exceptions;
using SupplyChainAgents.Contracts;

namespace SupplyChainAgents.Integration;

public sealed class AccountTests(Deployed deployed)
{
    [Theory]
    [InlineData("sawmill", "paper-mill")]
    [InlineData("sawmill", "signals.coordinator")]
    [InlineData("sawmill", "heartbeats")]
    [InlineData("coordinator", "sawmill")]
    [InlineData("buyer", "buyer.Spare")]
    [InlineData("buyer.Spare", "buyer")]
    public async Task A_service_may_write_to_another_s_queue_but_not_read_empty_delete_or_rebind_it(string account, string queue)
    {
        await deployed.Standard();
        deployed.RequireOwnServers();
        await deployed.Account("buyer.Spare");
        Func<IChannel, Task>[] forbidden =
        [
            channel => channel.BasicGetAsync(queue, autoAck: false),
            channel => channel.BasicConsumeAsync(queue, autoAck: false, new AsyncEventingBasicConsumer(channel)),
            channel => channel.QueuePurgeAsync(queue),
            channel => channel.QueueDeleteAsync(queue),
            channel => channel.QueueBindAsync(queue, account, ""),
            channel => channel.QueueUnbindAsync(queue, queue, ""),
            channel => channel.QueueBindAsync(account, queue, ""),
            channel => channel.ExchangeBindAsync(account, queue, ""),
        ];
        foreach (var action in forbidden)
        {
            await using var line = await deployed.LineOf(account);
            var refusal = await Assert.ThrowsAnyAsync<OperationInterruptedException>(() => action(line.Channel));
            Assert.Equal(Constants.AccessRefused, refusal.ShutdownReason!.ReplyCode);
        }

        await using var writer = await deployed.LineOf(account);
        await writer.Send(queue, System.Text.Json.JsonSerializer.Serialize(
            new Parcel(new("none", 1, 0), new("", account), new("", queue), 0, [new(0, 0, new RunEnded())]), Hosting.Wire.Json));
    }

    [Fact]
    public async Task A_service_cannot_open_another_s_database()
    {
        await deployed.StartServers();
        deployed.RequireOwnServers();
        var own = (await deployed.Account(Services.Sawmill))["SCA_DATABASE"];
        await using var connection = new NpgsqlConnection(new NpgsqlConnectionStringBuilder(own) { Database = Services.PaperMill }.ConnectionString);

        Assert.Equal(PostgresErrorCodes.InsufficientPrivilege, (await Assert.ThrowsAsync<PostgresException>(connection.OpenAsync)).SqlState);
    }

    [Fact]
    public async Task A_service_on_an_account_of_its_own_answers_there_and_is_told_to_forget_a_run_that_is_not_under_way()
    {
        const string Queue = "buyer.Spare";
        await deployed.Standard();
        using var files = new TempFolder();
        var data = files.Write("spare.yaml", "{version: 1, model: lot-sizing, periods: 1, buyers: [{name: Spare, demand: 1, order_cost: 1, storage_cost: 1}]}");
        await (await deployed.Start(Queue, new() { ["SCA_PRIVATE_FILE"] = data })).Ready();
        await using var line = await deployed.LineOf(Services.Vendor);

        await line.Send(new(new("0123456789ab", 1, 0), new("V", Services.Vendor), new("B", Queue), 1, []));

        await Shell.Until("the run has a tombstone", async () => await deployed.Query<long>(Queue, "SELECT count(*) FROM tombstones WHERE run = '0123456789ab'") == 1);
        await deployed.Forgotten("0123456789ab", Queue);
    }

    [Fact]
    public async Task Any_password_opens_both_servers()
    {
        const string Queue = "buyer.Odd", Password = "a+b/c=d'e\"f\\g:h;$i@ü";
        await deployed.StartServers();
        deployed.RequireOwnServers();
        var local = (LocalServers)deployed.Servers;
        await File.WriteAllTextAsync(Path.Combine(local.Settings["SCA_LOCAL"], "accounts", Queue), Password);
        await local.Script("add", Queue);
        using var files = new TempFolder();

        var settings = (await deployed.Account(Queue)).ToDictionary(setting => setting.Key, setting => setting.Value.Replace(Password, "none"));
        settings["SCA_PASSWORD"] = Password;
        settings["SCA_PRIVATE_FILE"] = files.Write("odd.yaml", "{version: 1, model: lot-sizing, periods: 1, buyers: [{name: Odd, demand: 1, order_cost: 1, storage_cost: 1}]}");
        var replica = await deployed.Start(Queue, settings);
        await replica.Ready();

        Assert.True(replica.IsAlive);
    }

    [Fact]
    public async Task A_partner_whose_queue_does_not_exist_fails_the_run_at_once()
    {
        await deployed.Only(Services.Coordinator, Services.PaperMill);
        await using var line = await deployed.LineOf(Services.Sawmill);
        var run = await deployed.Submit(Same.Short);
        var brief = await line.Take(Services.Sawmill, run.Run);
        await deployed.Start(Services.Sawmill);

        await line.Send(Services.Sawmill, brief.Replace("\"paper-mill\"", "\"paper-mill.Gone\""));

        Assert.EndsWith("Mill cannot be reached, because the broker has no queue paper-mill.Gone.", (await deployed.Finish(run)).Error);
    }
}
