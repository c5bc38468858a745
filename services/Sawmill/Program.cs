return await SupplyChainAgents.Hosting.Deployment.ServiceHost.RunAgent(SupplyChainAgents.Sawmill.SawmillService.Definition);
