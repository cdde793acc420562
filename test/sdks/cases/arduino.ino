String label = "tank";
char row[64];

void loop() {
  Serial.printf("%s\n", label); // class-argument
  Serial.printf("%s\n", label.c_str());
  Serial.printf("%s\n", label + "!"); // class-argument
  Serial.printf_P(PSTR("after %s\n"), millis()); // type-mismatch
  Serial.printf_P(PSTR("after %lu, %S\n"), millis(), F("flash"));
  snprintf_P(row, sizeof row, PSTR("%d of %d"), analogRead(0)); // argument-count
  sprintf(row, "%s", WiFi.localIP()); // class-argument
  sprintf(row, "%s", WiFi.localIP().toString().c_str());
  log_e("%d", client.name.c_str()); // type-mismatch
  Serial.println(F("100% ready"));
}
