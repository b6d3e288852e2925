<p:notesMaster {{namespaces}}>
  <p:cSld>
    <p:bg><p:bgRef idx="1001"><a:schemeClr val="bg1"/></p:bgRef></p:bg>
    {{tree}}
  </p:cSld>
  {{color_map}}
  <p:notesStyle>
    <a:lvl1pPr>
      <a:defRPr sz="1200"><a:solidFill><a:schemeClr val="tx1"/></a:solidFill><a:latin typeface="+mn-lt"/></a:defRPr>
    </a:lvl1pPr>
  </p:notesStyle>
</p:notesMaster>
